import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '#core/engine';
import { isMark } from './cells.ts';
import { HOLD, TERMS } from './columns.ts';
import { type Entry, numberOf, readEntry, type Reading } from './entry.ts';
import { sheetsIn } from './file.ts';
import { cellOf, findHeader, type Header, ignoredColumns } from './header.ts';
import { IDENTITY, MCC, MNC } from './identity.ts';
import { MOST_ROWS } from './limits.ts';
import { quoted, refuse } from './problems.ts';
import { eachRow, type SheetRow } from './sheet.ts';

export interface Fleet extends Pick<Reading, 'merged' | 'problems'> {
  /** The good rows, each subscriber once. */
  entries: Entry[];
  /** Rows that say the same as an earlier one. */
  repeated: number;
  ignoredColumns: string[];
  /** Which of a workbook's sheets was read. */
  sheet?: string;
}

interface Options {
  /** Leave alone the columns that the file lacks. */
  merge?: boolean;
  sheet?: string;
}

async function headerIn(bytes: Buffer, { kind }: Settings, { merge, sheet }: Options): Promise<Header> {
  const sheets = await sheetsIn(bytes);
  const chosen = sheets.filter(({ name }) => sheet === undefined || name?.toLowerCase() === sheet.toLowerCase());
  if (sheet !== undefined && chosen.length === 0) {
    const names = sheets.flatMap(({ name }) => (name === undefined ? [] : quoted(name)));
    refuse(`the file has no sheet ${quoted(sheet)}: ${names.length > 0 ? `it has ${names.join(', ')}` : 'it is CSV'}`);
  }
  const ours = [IDENTITY[kind], ...TERMS[kind]];
  const needed = merge ? [IDENTITY[kind]] : ours.filter(({ required }) => required);
  return findHeader(chosen, kind === 'tetra' ? [...ours, MCC, MNC] : ours, needed);
}

/** Whether the column `hold` has ticks, and no other values. Most files show at their first row that it has not. */
async function isTicked(header: Header): Promise<boolean> {
  const title = cellOf(header, header, HOLD);
  let [ticks, others] = [false, title === ''];
  const take = (row: SheetRow) => {
    const cell = cellOf(row, header, HOLD);
    if (row.line <= header.line || cell === '' || cell === title) return;
    if (isMark(cell)) ticks = true;
    else others = true;
  };
  await eachRow(header.sheet.text, header.delimiter, take, () => others);
  return ticks && !others;
}

/** Reads a fleet as a spreadsheet saved it. Throws `BadFleet` for a file that has no rows to speak of. */
export async function readFleet(bytes: Buffer, settings: Settings, options: Options = {}): Promise<Fleet> {
  const header = await headerIn(bytes, settings, options);
  const { name: sheet, text } = header.sheet;
  const merged = options.merge ? TERMS[settings.kind].filter((term) => header.columns.includes(term)) : undefined;
  if (merged?.length === 0) {
    refuse(`the file has no column to merge, such as ${TERMS[settings.kind].map(({ name }) => name).join(', ')}`);
  }
  const fleet: Fleet = {
    entries: [],
    problems: [],
    repeated: 0,
    ignoredColumns: ignoredColumns(header),
    sheet,
    merged,
  };
  const reading = { settings, header, merged, problems: fleet.problems };
  const bySubscriber = new Map<string, Entry>();
  const byNumber = new Map<string | undefined, Entry>();
  // An empty `hold` is an oversight, except in a column of ticks.
  const hold = header.columns.indexOf(HOLD);
  const ticked = await isTicked(header);
  let rows = 0;

  function take(row: SheetRow): void {
    // Exports that were joined into one file each bring their header.
    if (row.line <= header.line || header.cells.every((cell, index) => cell === row.cells[index])) return;
    if (++rows > MOST_ROWS) refuse(`the file has over ${MOST_ROWS} rows: split it`);
    if (ticked) row.cells[hold] ||= 'no';
    const entry = readEntry(row, reading);
    if (!entry) return;
    const { line, subscriber, subscription } = entry;
    const same = bySubscriber.get(subscriber);
    const number = numberOf(subscription);
    const rival = byNumber.get(number);
    if (same && isDeepStrictEqual(same.subscription, subscription)) {
      fleet.repeated++;
    } else if (same) {
      const message = `${subscriber} is also on line ${same.line}, with other values`;
      fleet.problems.push({ line, column: 'subscriber', message });
    } else if (rival) {
      fleet.problems.push({ line, column: 'msisdn', message: `${subscription.msisdn} is also on line ${rival.line}` });
    } else {
      bySubscriber.set(subscriber, entry);
      if (number) byNumber.set(number, entry);
      fleet.entries.push(entry);
    }
  }

  const broken = await eachRow(text, header.delimiter, take);
  if (broken) fleet.problems.push(broken);
  return fleet;
}
