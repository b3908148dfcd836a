import { isUtf8 } from 'node:buffer';
import { isDeepStrictEqual } from 'node:util';
import { decodeText } from '#config';
import type { Settings } from '#core/engine';
import { IDENTITY, TERMS } from './columns.ts';
import { type Entry, numberOf, readEntry } from './entry.ts';
import { findHeader, ignoredColumns } from './header.ts';
import { MOST_ROWS } from './limits.ts';
import { BadFleet, type Problem } from './problems.ts';
import { eachRow, type SheetRow } from './sheet.ts';

export interface Fleet {
  /** The good rows, each subscriber once. */
  entries: Entry[];
  problems: Problem[];
  /** Rows that say the same as an earlier one. */
  repeated: number;
  ignoredColumns: string[];
}

/** By their first bytes. */
const NOT_TEXT = {
  '504b0304': 'a workbook (.xlsx, .ods) or a zip archive',
  d0cf11e0: 'an Excel workbook (.xls)',
  '25504446': 'a PDF document',
  '1f8b': 'compressed',
};

function textOf(bytes: Buffer): string {
  const start = bytes.toString('hex', 0, 4);
  const [, what] = Object.entries(NOT_TEXT).find(([magic]) => start.startsWith(magic)) ?? [];
  if (what) throw new BadFleet([{ message: `the file is ${what}, not CSV: save the sheet as CSV` }]);
  // What matters in a fleet is ASCII, so a wrong guess at the code page can change no value.
  const text = decodeText(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  if (text.trim() === '') throw new BadFleet([{ message: 'the file is empty' }]);
  // DOS ends a text file with Ctrl-Z.
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Reads a fleet as a spreadsheet saved it. Throws `BadFleet` for a file that has no rows to speak of. */
export async function readFleet(bytes: Buffer, settings: Settings): Promise<Fleet> {
  const text = textOf(bytes);
  const header = await findHeader(text, [IDENTITY[settings.kind], ...TERMS[settings.kind]]);
  const fleet: Fleet = { entries: [], problems: [], repeated: 0, ignoredColumns: ignoredColumns(header) };
  const bySubscriber = new Map<string, Entry>();
  const byNumber = new Map<string | undefined, Entry>();
  let rows = 0;

  function take(row: SheetRow): void {
    // Exports that were joined into one file each bring their header.
    if (row.line <= header.line || header.cells.every((cell, index) => cell === row.cells[index])) return;
    if (++rows > MOST_ROWS) throw new BadFleet([{ message: `the file has over ${MOST_ROWS} rows: split it` }]);
    const entry = readEntry(row, header, settings, fleet.problems);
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
