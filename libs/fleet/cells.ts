import { quoted } from './problems.ts';

/** A cell does not hold what its column needs. */
export class BadCell extends Error {}

/** What a spreadsheet wraps round digits to keep them text: a leading apostrophe, or `="…"`. */
const KEPT_AS_TEXT = /^'(.*?)'?$|^="(.*)"$/s;
/** Zero-width characters and direction marks, which come along when a number is pasted from a web page. */
const INVISIBLE = /\p{Cf}/gu;
const DASHES = /[\p{Pd}\u2212]/gu;
const PLAIN = /^[\w-]*$/;

/** The text that the user sees in the cell. */
export function clean(cell: string): string {
  if (PLAIN.test(cell)) return cell;
  const text = cell.normalize('NFKC').replace(INVISIBLE, '').replace(DASHES, '-').trim();
  return text.replace(KEPT_AS_TEXT, '$1$2').trim();
}

// Spreadsheets write a logical value in the language of their menus.
const YES = 'yes y true t 1 on ja wahr waar sant oui vrai si sí sì verdadero vero enabled'.split(' ');
const NO = 'no n false f 0 off nein nee nej falsch onwaar falskt non faux falso disabled - ☐'.split(' ');

/** A tick, as people fill in a column whose other cells they leave empty. */
export const isMark = (text: string): boolean => /^[x✓✔☑☒✅]\ufe0f?$/iu.test(text);

/** A data frame writes whole numbers as `3.0` when their column has a gap. */
const withoutFraction = (text: string) => text.replace(/^(\+?\d+)[.,]0{1,2}$/, '$1');

export function truthOf(text: string): boolean | undefined {
  const word = withoutFraction(text).toLowerCase();
  return YES.includes(word) || isMark(word) ? true : NO.includes(word) ? false : undefined;
}

export function yesOrNo(text: string): boolean {
  const truth = truthOf(text);
  if (truth === undefined) throw new BadCell(`${quoted(text)} is not yes or no, true or false, 1 or 0`);
  return truth;
}

const SCIENTIFIC = /^[+-]?\d([.,]\d+)?e[+-]?\d+$/i;

export function wholeNumber(text: string): number {
  const value = /^[+-]?\d+([.,]\d{1,2})?$/.test(text) || SCIENTIFIC.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!Number.isInteger(value)) throw new BadCell(`${quoted(text)} is not a whole number`);
  return value;
}

const DATE =
  /^(\d{1,2}[/.]\d{1,2}[/.]\d{2,4}|\d{4}[/.-]\d\d[/.-]\d\d|\d{1,2}[-. ]+\p{L}{3,9}\.?([-. ]+\d{2,4})?|\p{L}{3,9}[- ]\d{2,4})([ T]\d\d?:\d\d.*)?$/u;
const REMEDY = 'format the column as text, enter the values again and save';

/** Names the damage if a spreadsheet has taken the identity for a number or a date. Neither can be undone. */
export function refuseMangled(text: string): void {
  if (SCIENTIFIC.test(text)) throw new BadCell(`a spreadsheet has rounded this to ${text}: ${REMEDY}`);
  if (DATE.test(text)) throw new BadCell(`a spreadsheet has turned this into the date ${quoted(text)}: ${REMEDY}`);
}

/** A whole number without the `.0` or the separators of thousands that a spreadsheet may give it. */
export const plainDigits = (text: string): string =>
  withoutFraction(text).replace(/^\+?\d{1,3}([.,'])\d{3}(?:\1\d{3})*$/, (grouped) => grouped.replace(/[.,']/g, ''));

/** An IMSI or a telephone number, without the plus sign and the grouping that people write. */
export function digitString(text: string): string {
  refuseMangled(text);
  if (/\(0\)/.test(text)) throw new BadCell(`${quoted(text)} has a national prefix: leave out the (0)`);
  const digits = plainDigits(text).replace(/^\+|[ ()-]/g, '');
  if (!/^\d+$/.test(digits)) throw new BadCell(`${quoted(text)} is not a number of digits only`);
  return digits;
}
