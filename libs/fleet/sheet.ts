import { finished } from 'node:stream/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { parse } from 'csv-parse';
import { clean } from './cells.ts';
import type { Problem } from './problems.ts';

export interface Sheet {
  /** Only in a workbook. */
  name?: string;
  /** CSV, with lines that end in `\n`. */
  text: string;
}

export interface SheetRow {
  /** Where the row starts: a quoted cell may run over several lines. */
  line: number;
  cells: string[];
}

/** How much is parsed before other work gets a turn: a server goes on with its calls while it reads a fleet. */
const SLICE = 8192;
/** Far above any row of a fleet. It stops an unclosed quotation mark from swallowing the file. */
const LONGEST_ROW = 65_536;
/** The parser leaves the quotation marks on a cell that has a space beside them. */
const LOOSELY_QUOTED = /^"(.*)"$/s;

/**
 * Hands over each row that has anything in it, until the caller has had `enough`.
 * Returns the problem if it cannot read to the end.
 */
export async function eachRow(
  text: string,
  delimiter: string,
  take: (row: SheetRow) => void,
  enough = () => false,
): Promise<Problem | undefined> {
  let line = 1;
  const parser = parse({
    delimiter,
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: LONGEST_ROW,
    on_record(record: string[]) {
      const cells = record.map((cell) => clean(cell.trim().replace(LOOSELY_QUOTED, '$1')));
      if (cells.some((cell) => cell !== '')) take({ line, cells });
      line += record.join('').split('\n').length;
      return null;
    },
  }).resume();
  const outcome = finished(parser).then(
    () => undefined,
    (error: Error & { code?: string }) => error,
  );
  const bytes = Buffer.from(text);
  for (let start = 0; start < bytes.length && !parser.errored && !enough(); start += SLICE) {
    parser.write(bytes.subarray(start, start + SLICE));
    await nextTurn();
  }
  parser.end();
  const error = await outcome;
  if (!error) return undefined;
  if (error.code === 'CSV_QUOTE_NOT_CLOSED') return { line, message: 'a quotation mark is never closed' };
  if (error.code !== 'CSV_MAX_RECORD_SIZE') throw error;
  return { line, message: `the row has over ${LONGEST_ROW} characters: is a quotation mark left open?` };
}
