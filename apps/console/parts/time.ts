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

const TYPED = /^(\d{4}-\d\d-\d\d)(?:[T ]+(\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:\d\d)?)?$/;

/** A time as the page shows it, or with an offset of its own, in RFC 3339. Undefined if there is no such time. */
export function readTime(text: string): string | undefined {
  const [, date, time = '00:00', offset] = TYPED.exec(text.trim().toUpperCase()) ?? [];
  const wall = new Date(`${date}T${time}${offset ?? 'Z'}`).getTime();
  // Date would take 30 February for a day in March.
  if (!date || Number.isNaN(wall) || !new Date(date).toISOString().startsWith(date)) return undefined;
  if (offset) return new Date(wall).toISOString();
  // Corrected twice, for a day on which the clocks change. A time in the hour that they skip fails the check below.
  const corrected = (guess: number) => guess + wall - Date.parse(`${localTime(guess)}Z`);
  const at = corrected(corrected(wall));
  return corrected(at) === at ? new Date(at).toISOString() : undefined;
}

export const clock = (at: Instant): string => localTime(at).slice(11, 19);
export const fineClock = (at: Instant): string => localTime(at).slice(11);
export const dateTime = (at: Instant): string => localTime(at).slice(0, 19).replace('T', ' ');
export const fineDateTime = (at: Instant): string => localTime(at).replace('T', ' ');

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
