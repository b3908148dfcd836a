import { type Moment, TimeReader, Unreadable } from '#typed';
import { serverNow } from '../api/client.ts';

type Instant = number | string;

const SECOND = 1000;

const formatIn = (timeZone?: string) =>
  new Intl.DateTimeFormat('en-GB', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    second: '2-digit',
    fractionalSecondDigits: 3,
    hourCycle: 'h23',
  });

let zone: string | null = null;
let format = formatIn();

/** Null: the browser's zone. */
export function showTimesIn(timeZone: string | null): void {
  if (timeZone !== zone) [zone, format] = [timeZone, formatIn(timeZone ?? undefined)];
}

export const zoneName = (): string => format.resolvedOptions().timeZone;

/** `2026-03-01T12:00:00.000`, in the zone. */
function localTime(at: Instant): string {
  const part = Object.fromEntries(format.formatToParts(new Date(at)).map(({ type, value }) => [type, value]));
  const date = [part.year?.padStart(4, '0'), part.month, part.day].join('-');
  return `${date}T${part.hour}:${part.minute}:${part.second}.${part.fractionalSecond}`;
}

export const iso = (at: number): string => new Date(at).toISOString();

/** A typed time, read as the commands read it; or why it is none. */
export function momentOf(text: string): Moment | Unreadable {
  try {
    return new TimeReader(zoneName(), serverNow()).moment(text);
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}

/** The same in RFC 3339, or undefined. As the `end` of a range, a date includes its whole day. */
export function readTime(text: string, side: 'at' | 'end' = 'at'): string | undefined {
  const moment = momentOf(text);
  return moment instanceof Unreadable ? undefined : iso(moment[side] ?? moment.at);
}

export const clock = (at: Instant): string => localTime(at).slice(11, 19);
export const fineClock = (at: Instant): string => localTime(at).slice(11);
export const dateTime = (at: Instant): string => localTime(at).slice(0, 19).replace('T', ' ');
export const fineDateTime = (at: Instant): string => localTime(at).replace('T', ' ');

/** `Sat 19 Dec` for `2026-12-19`. */
export const dayName = (date: string): string => new Date(date).toUTCString().slice(0, 11).replace(/, 0?/, ' ');

/** Its two largest units, rounded down. */
export function duration(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / SECOND));
  const [minutes, hours] = [Math.floor(seconds / 60), Math.floor(seconds / 3600)];
  if (minutes === 0) return `${seconds} s`;
  if (hours === 0) return `${minutes} min ${seconds % 60} s`;
  return hours < 24 ? `${hours} h ${minutes % 60} min` : `${Math.floor(hours / 24)} d ${hours % 24} h`;
}

/** Between two rungs. It is negative where two networks' clocks differ. */
export function difference(milliseconds: number): string {
  const [sign, size] = [milliseconds < 0 ? '−' : '+', Math.abs(milliseconds)];
  if (size < SECOND) return `${sign}${size} ms`;
  return sign + (size < 100 * SECOND ? `${(size / SECOND).toFixed(2)} s` : duration(size).split(' ', 2).join(' '));
}
