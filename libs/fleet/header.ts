import { distance } from 'fastest-levenshtein';
import type { Column } from './columns.ts';
import { BadFleet, type Problem, quoted } from './problems.ts';
import { eachRow, type SheetRow } from './sheet.ts';

export interface Header extends SheetRow {
  delimiter: string;
  /** What each cell names, if it is a column of ours. */
  columns: (Column | undefined)[];
}

const DELIMITERS = [',', ';', '\t', '|'];
/** Excel's note of the delimiter, on the first line. */
const SEP_LINE = /^"?sep=(.)/i;
/** How far into the file the header is looked for, since a title may stand above it. */
const HEAD = 32_768;

/** `Max. held`, `MAX_HELD` and `maxHeld` are one name, and a remark in brackets is no part of it. */
const key = (name: string) =>
  name
    .replace(/\([^()]*\)$/, '')
    .replace(/[^\p{L}\d]/gu, '')
    .toLowerCase();

const known = ({ columns }: Header) => new Set(columns.filter(Boolean)).size;

/** The first row with the most of our columns, under whichever delimiter shows them. */
export async function findHeader(text: string, ours: Column[]): Promise<Header> {
  const byKey = new Map(
    ours.flatMap((column) => [column.name, ...(column.aliases ?? [])].map((n) => [key(n), column])),
  );
  const declared = SEP_LINE.exec(text)?.[1];
  let best: Header | undefined;
  for (const delimiter of new Set([declared ?? ',', ...DELIMITERS])) {
    await eachRow(text.slice(0, HEAD), delimiter, (row) => {
      const candidate = { ...row, delimiter, columns: row.cells.map((cell) => byKey.get(key(cell))) };
      if (known(candidate) > (best ? known(best) : 0)) best = candidate;
    });
  }
  if (!best) {
    const needed = ours.filter(({ required }) => required).map(({ name }) => name);
    throw new BadFleet([{ message: `the file has no header row with the columns ${needed.join(', ')}` }]);
  }
  const problems = faults(best, ours);
  if (problems.length > 0) throw new BadFleet(problems);
  return best;
}

function faults({ line, cells, columns }: Header, ours: Column[]): Problem[] {
  return ours.flatMap((column): Problem[] => {
    const { name, required } = column;
    const [first, second] = cells.filter((_, index) => columns[index] === column);
    if (first && second)
      return [{ line, column: name, message: `both ${quoted(first)} and ${quoted(second)} name it` }];
    if (first) return [];
    // Passing over a misspelt column would silently give everyone the default.
    const near = cells.find((cell, index) => !columns[index] && distance(key(cell), key(name)) <= name.length / 4);
    if (near) return [{ line, column: near, message: `unknown column: rename it to ${name}, or remove it` }];
    return required ? [{ line, column: name, message: 'the header lacks this column' }] : [];
  });
}

/** The named columns that are not ours. */
export const ignoredColumns = ({ cells, columns }: Header): string[] =>
  cells.filter((cell, index) => cell !== '' && !columns[index]);
