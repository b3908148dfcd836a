import { distance } from 'fastest-levenshtein';
import type { Column } from './columns.ts';
import { BadFleet, type Problem, quoted, refuse } from './problems.ts';
import { eachRow, type Sheet, type SheetRow } from './sheet.ts';

export interface Header extends SheetRow {
  sheet: Sheet;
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

const ownNames = ({ name, aliases = [] }: Column) => [name, ...aliases];
const allNames = (column: Column) => [...ownNames(column), ...(column.otherwise ?? [])].join(', ');
const known = (header?: Header) => new Set(header?.columns.filter(Boolean)).size;

/** Says which column each of a row's cells names. */
function namer(ours: Column[]): (cells: string[]) => Header['columns'] {
  const byKey = (names: (column: Column) => string[]) =>
    new Map(ours.flatMap((column) => names(column).map((name) => [key(name), column])));
  const [own, other] = [byKey(ownNames), byKey(({ otherwise = [] }) => otherwise)];
  return (cells) => {
    const keys = cells.map(key);
    const named = new Set(keys.map((each) => own.get(each)));
    return keys.map((each) => own.get(each) ?? (named.has(other.get(each)) ? undefined : other.get(each)));
  };
}

/** The first row with the most of our columns, under whichever delimiter shows them. */
async function headerOf(sheet: Sheet, ours: Column[]): Promise<Header | undefined> {
  const columnsOf = namer(ours);
  const declared = SEP_LINE.exec(sheet.text)?.[1];
  let best: Header | undefined;
  for (const delimiter of sheet.name === undefined ? new Set([declared ?? ',', ...DELIMITERS]) : [',']) {
    await eachRow(sheet.text.slice(0, HEAD), delimiter, (row) => {
      const candidate = { ...row, sheet, delimiter, columns: columnsOf(row.cells) };
      if (known(candidate) > known(best)) best = candidate;
    });
  }
  return best;
}

/** The header of the one sheet that is a fleet. It must have the columns that are `needed`. Throws `BadFleet`. */
export async function findHeader(sheets: Sheet[], ours: Column[], needed: Column[]): Promise<Header> {
  const headers: Header[] = [];
  for (const sheet of sheets) headers.push(...[(await headerOf(sheet, ours)) ?? []].flat());
  const whole = headers.filter((header) => known(header) > 1 && needed.every((one) => header.columns.includes(one)));
  if (whole.length > 1) {
    const names = whole.map(({ sheet }) => quoted(sheet.name ?? ''));
    refuse(`the sheets ${names.join(', ')} each hold a fleet: name the sheet to import`);
  }
  const best = whole[0] ?? headers.toSorted((a, b) => known(b) - known(a))[0];
  if (!best) {
    const names = needed.map((column) => `${column.name} may be named ${allNames(column)}`);
    refuse(
      `the file has no header row with the columns ${needed.map(({ name }) => name).join(', ')}: ${names.join('; ')}`,
    );
  }
  const problems = ours.flatMap((column) => faults(best, column, needed.includes(column)));
  if (problems.length > 0) throw new BadFleet(problems);
  return best;
}

function faults({ line, cells, columns }: Header, column: Column, needed: boolean): Problem[] {
  const { name } = column;
  const [first, second] = cells.filter((_, index) => columns[index] === column);
  if (first && second) return [{ line, column: name, message: `both ${quoted(first)} and ${quoted(second)} name it` }];
  if (first) return [];
  // Passing over a misspelt column would silently give everyone the default.
  const near = cells.find((cell, index) => !columns[index] && distance(key(cell), key(name)) <= name.length / 4);
  if (near) return [{ line, column: near, message: `unknown column: rename it to ${name}, or remove it` }];
  const message = `the header lacks this column, which may be named ${allNames(column)}`;
  return needed ? [{ line, column: name, message }] : [];
}

/** The named columns that are not ours. */
export const ignoredColumns = ({ cells, columns }: Header): string[] =>
  cells.filter((cell, index) => cell !== '' && !columns[index]);

/** A row's cell in one of our columns; empty if the file lacks it. */
export const cellOf = ({ cells }: SheetRow, { columns }: Header, column: Column): string =>
  cells[columns.indexOf(column)] ?? '';
