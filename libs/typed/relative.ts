import type { DateTime } from 'luxon';

const UNITS = [
  ['seconds', /^(s|secs?|seconds?)$/],
  ['minutes', /^(m|mins?|minutes?)$/],
  ['hours', /^(h|hrs?|hours?)$/],
  ['days', /^(d|days?)$/],
  ['weeks', /^(w|wks?|weeks?)$/],
  ['months', /^(mo|months?)$/],
  ['years', /^(y|years?)$/],
] as const;
const PART = /(\d+(?:\.\d+)? ?|an? )([a-z]+) ?/gy;

/** `now`, or a span back from it: `7d`, `1h30m`, `10 minutes ago`, `last 2 hours`. */
export function agoOf(typed: string, now: DateTime): DateTime | undefined {
  if (/^now$/i.test(typed)) return now;
  const text = typed
    .toLowerCase()
    .replace(/^(last|past) (?=[a-z])/, '1 ')
    .replace(/^(last |past |now ?- ?|-)| ago$/, '');
  let [time, read] = [now, 0];
  for (const [part, count = '', word = ''] of text.matchAll(PART)) {
    const unit = UNITS.find(([, pattern]) => pattern.test(word))?.[0];
    if (!unit) return undefined;
    time = time.minus({ [unit]: count.startsWith('a') ? 1 : Number(count) });
    read += part.length;
  }
  return read > 0 && read === text.length ? time : undefined;
}

/** `this week` or `last month`, by the calendar. A week begins on Monday. */
export function calendarSpanOf(text: string, now: DateTime): [first: DateTime, last: DateTime] | undefined {
  const [, which, word] = /^(this|last) (week|month|year)$/.exec(text.toLowerCase()) ?? [];
  if (word === undefined) return undefined;
  const unit = word as 'week' | 'month' | 'year';
  const within = now.minus({ [unit]: which === 'last' ? 1 : 0 });
  return [within.startOf(unit), within.endOf(unit)];
}
