import { zipSync } from 'fflate';
import readXlsx from 'read-excel-file/node';
import { MOST_BYTES, MOST_CELLS, TOO_MUCH_TEXT } from '../limits.ts';
import { refuse } from '../problems.ts';
import type { Sheet } from '../sheet.ts';
import { xmlParts } from './archive.ts';

/** Excel's own limits. */
const LAST_ROW = 1_048_576;
const DIGITS = 15;

const PLACE = /<(?:\w+:)?(?:c|row)\s[^<>]*?\br="([A-Z]*)(\d+)"[^<>]*>/g;
const ERROR_CELL = /(<(?:\w+:)?c\s[^<>]*?\bt=)"e"/g;
/** A formula's result is stored beside it by a spreadsheet, but not by a script that only writes the file. */
const NO_RESULT = /<c (r="\w+"(?: s="\d+")?)(?: t="n")?><f>[^<]*<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** The reader fills the whole rectangle up to the last value, which one stray cell can make huge. */
function extent(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, letters = '', row] of xml.matchAll(PLACE)) {
    if (Number(row) > LAST_ROW) return Infinity;
    if (!letters || tag.endsWith('/>')) continue;
    rows = Math.max(rows, Number(row));
    columns = Math.max(
      columns,
      [...letters].reduce((number, letter) => number * 26 + parseInt(letter, 36) - 9, 0),
    );
  }
  return rows * columns;
}

/** An archive of the checked parts alone. `#N/A` becomes text in it, or the reader would give an empty cell. */
function checked(archive: Uint8Array): Buffer {
  const parts = xmlParts(archive);
  if (!parts.has('xl/workbook.xml')) {
    const what = parts.has('content.xml') ? 'an OpenDocument file (.ods)' : 'a zip archive, but no .xlsx workbook';
    refuse(`the file is ${what}: save the sheet as .xlsx or CSV`);
  }
  let cells = 0;
  for (const [path, part] of parts) {
    if (!part.includes('sheetData')) continue;
    const xml = part.toString('latin1');
    if ((cells += extent(xml)) > MOST_CELLS) {
      refuse(`the workbook's values are spread over more than ${MOST_CELLS} cells: delete the stray ones, or split it`);
    }
    const shown = xml.replace(ERROR_CELL, '$1"str"').replace(NO_RESULT, '<c $1 t="str"><v>#NOT CALCULATED</v></c>');
    if (shown !== xml) parts.set(path, Buffer.from(shown, 'latin1'));
  }
  const { buffer, byteOffset, length } = zipSync(Object.fromEntries(parts), { level: 0 });
  return Buffer.from(buffer, byteOffset, length);
}

/** A number has all its digits, even if the sheet shows `2.62E+14`. A cell stays on its line, so that lines are rows. */
function csvCell(value: unknown): string {
  if (typeof value === 'string') return `"${value.replaceAll('"', '""').replace(/[\r\n]+/g, ' ')}"`;
  if (typeof value === 'number') return String(Number(value.toPrecision(DIGITS)));
  if (typeof value === 'boolean') return String(value);
  return value instanceof Date ? (value.toJSON() ?? '#DATE').slice(0, 10) : '';
}

/** Each sheet of an .xlsx file, as CSV. It blocks its thread. */
export async function sheetsOf(archive: Uint8Array): Promise<Sheet[]> {
  let size = 0;
  const counted = (cell: string) => ((size += cell.length + 1) > MOST_BYTES ? refuse(TOO_MUCH_TEXT) : cell);
  return (await readXlsx(checked(archive))).map(({ sheet, data }) => ({
    name: sheet,
    text: data.map((row) => row.map((value) => counted(csvCell(value))).join()).join('\n'),
  }));
}
