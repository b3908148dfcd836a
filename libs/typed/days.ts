// Days here are calendar days, kept at midnight UTC. They get a zone later.
import { DateTime } from 'luxon';

export type Refuse = (why: string) => never;

// prettier-ignore
const DATES = [
  'yyyy-M-d', 'yyyy/M/d', 'yyyy.M.d', 'd.M.yyyy',
  'd MMM yyyy', 'd MMMM yyyy', 'MMM d yyyy', 'MMMM d yyyy', 'yyyy MMM d',
];
const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];
const DAYS_BACK = new Map([
  ['', 0],
  ['today', 0],
  ['yesterday', 1],
  ['tomorrow', -1],
]);

export const parse = (text: string, formats: string[]): DateTime | undefined =>
  formats.map((format) => DateTime.fromFormat(text, format, { zone: 'utc', locale: 'en-US' })).find((t) => t.isValid);

/** From 1 for Monday, or 0 if the word is no weekday. Three letters are enough. */
const weekdayOf = (word: string) => (word.length < 3 ? 0 : WEEKDAYS.findIndex((name) => name.startsWith(word)) + 1);

/** `19/12/2026` and `12/19/2026` can each be only one day. `01/02/2026` is two. */
function eitherOrder(text: string, refuse: Refuse): DateTime | undefined {
  const slashed = text.replaceAll('-', '/');
  if (/\/\d\d$/.test(slashed)) refuse('does not show which part is the year: write the year with four digits');
  const [dayFirst, monthFirst] = [parse(slashed, ['d/M/yyyy']), parse(slashed, ['M/d/yyyy'])];
  if (dayFirst && monthFirst && !dayFirst.equals(monthFirst)) {
    refuse(`could be day first or month first: write it as ${dayFirst.toISODate()} or ${monthFirst.toISODate()}`);
  }
  return dayFirst ?? monthFirst;
}

function dateOf(text: string, today: DateTime, refuse: Refuse): DateTime | undefined {
  if (/^\d\d?[/-]\d\d?[/-]\d+$/.test(text)) return eitherOrder(text, refuse);
  if (!/[a-z]/.test(text)) return parse(text, DATES);
  const words = text
    .replace(/(?<=\d)(st|nd|rd|th)\b/, '')
    .replace(/\bsept\b/, 'sep')
    .replace(/[-/. ]+/g, ' ');
  // Without a year, it is the last such day.
  const lastSuch = [today.year, today.year - 1].map((year) => parse(`${words} ${year}`, DATES));
  return parse(words, DATES) ?? lastSuch.find((day) => day && day <= today);
}

/** A date, or a word for a day. A weekday is the last such day: today too, unless it is `last monday`. */
export function dayOf(typed: string, today: DateTime, refuse: Refuse): DateTime | undefined {
  const text = typed.toLowerCase();
  const back = DAYS_BACK.get(text);
  if (back !== undefined) return today.minus({ days: back });
  const [, last, word = '', rest] = /^(last )?([a-z]+)\.?(?: (.+))?$/.exec(text) ?? [];
  const weekday = weekdayOf(word);
  if (weekday === 0) return dateOf(text, today, refuse);
  if (rest === undefined) return today.minus({ days: (today.weekday - weekday + 7) % 7 || (last ? 7 : 0) });
  const day = dateOf(rest, today, refuse);
  return day && day.weekday !== weekday ? refuse(`names a date that is a ${day.toFormat('cccc')}`) : day;
}
