import { isUtf8 } from 'node:buffer';
import { decodeText } from '#config';
import { refuse } from './problems.ts';
import type { Sheet } from './sheet.ts';
import { readWorkbook } from './workbook/read.ts';

export const CSV = 'text/csv';
export const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

/** By their first bytes. */
const NOT_READ = {
  d0cf11e0: 'an old Excel workbook (.xls), or has a password',
  '25504446': 'a PDF document',
  '1f8b': 'compressed',
};

const startOf = (bytes: Buffer) => bytes.toString('hex', 0, 4);

/** A file is known by its content, whatever its name or its sender says. */
export const mediaTypeOf = (bytes: Buffer): string => (startOf(bytes) === '504b0304' ? XLSX : CSV);

/** The sheets of a workbook, or the one sheet that a CSV file is. */
export async function sheetsIn(bytes: Buffer): Promise<Sheet[]> {
  if (mediaTypeOf(bytes) === XLSX) return readWorkbook(bytes);
  const [, what] = Object.entries(NOT_READ).find(([magic]) => startOf(bytes).startsWith(magic)) ?? [];
  if (what) refuse(`the file is ${what}: save the sheet as plain .xlsx or CSV`);
  // What matters in a fleet is ASCII, so a wrong guess at the code page can change no value.
  const text = decodeText(bytes, isUtf8(bytes) ? 'utf-8' : 'windows-1252');
  if (text.trim() === '') refuse('the file is empty');
  // DOS ends a text file with Ctrl-Z.
  return [{ text: text.endsWith('\x1a') ? text.slice(0, -1) : text }];
}
