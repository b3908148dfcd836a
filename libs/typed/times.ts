import { DateTime, type Zone } from 'luxon';
import { dayOf, parse, type Refuse } from './days.ts';
import { agoOf, calendarSpanOf } from './relative.ts';
import { tidy, Unreadable } from './text.ts';
import { homeZone, zoneNamed } from './zones.ts';

const EXAMPLES = '14:03, "2026-12-18 14:03", "monday 14:03", 7d, "last week" or 2026-12-18T14:03:00Z';
const LONGEST = 100;
const CLOCKS = ['H:mm', 'H:mm:ss', 'H:mm:ss.u'];
const HALF_DAY_CLOCKS = ['h a', 'h:mm a', 'h:mm:ss a'];
const CLOCK = /(?:^|(?<=\d)t| )(\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]m)?|\d{1,2} ?[ap]m)/i;

/** What a typed time stands for, in milliseconds since 1970. */
export interface Moment {
  at: number;
  /** If the text names whole days, as a date alone or `last week` does, their last millisecond. `at` is their first. */
  end?: number;
  /** What the text is counted from: a zone of its own, the reader's zone, or now. */
  basis: 'own zone' | 'zone' | 'now';
}

function clockOf(text: string): DateTime | undefined {
  const plain = text
    .replace(/,/, '.')
    .replace(/(\.\d{3})\d+/, '$1')
    .replace(/ ?([ap]m)$/i, ' $1');
  if (text.startsWith('24')) return undefined;
  return parse(plain, /^(1[0-2]|0?[1-9])\D.*m$/i.test(text) ? HALF_DAY_CLOCKS : CLOCKS);
}

function onTheClock(day: DateTime, { hour, minute, second, millisecond }: DateTime, zone: Zone, refuse: Refuse) {
  const time = day.set({ hour, minute, second, millisecond }).setZone(zone, { keepLocalTime: true });
  if (time.hour !== hour || time.minute !== minute) refuse(`did not exist in ${zone.name}: the clocks went forward`);
  const offsets = time.getPossibleOffsets().map((candidate) => candidate.toFormat('ZZ'));
  if (offsets.length > 1) refuse(`came twice in ${zone.name}: add ${offsets.join(' or ')}`);
  return time;
}

/** Reads times as people type them, and shows them, in one zone. Throws `Unreadable`. */
export class TimeReader {
  readonly #zone: Zone;

  /** Without a zone, it is the machine's. */
  constructor(
    zone?: string,
    readonly now = Date.now(),
  ) {
    this.#zone = homeZone(zone);
  }

  get zone(): string {
    return this.#zone.name;
  }

  moment(typed: string): Moment {
    if (typed.length > LONGEST) throw new Unreadable(`"${typed.slice(0, 20)}..." is longer than ${LONGEST} characters`);
    const text = tidy(typed);
    const refuse: Refuse = (why) => {
      throw new Unreadable(`"${text}" ${why}`);
    };
    const [time, basis, end] = this.#read(text, refuse);
    if (!time.isValid || time.year < 1 || time.year > 9999) refuse('is out of range');
    return { at: time.toMillis(), basis, ...(end && { end: end.toMillis() }) };
  }

  /** The first and last millisecond of a day, a week or a month. `3 days ago` is that whole day. */
  days(typed: string): { since: number; until: number } {
    const { at, end, basis } = this.moment(typed);
    if (end !== undefined) return { since: at, until: end };
    if (basis !== 'now' || !/ ago$/i.test(tidy(typed))) {
      throw new Unreadable(`"${tidy(typed)}" is not a whole day: give one like 2026-12-18, yesterday or "last week"`);
    }
    const time = DateTime.fromMillis(at, { zone: this.#zone });
    return { since: time.startOf('day').toMillis(), until: time.endOf('day').toMillis() };
  }

  /** `2026-12-18 14:03:07`. Print `zone` once beside such times. */
  show(at: number | string, format = 'yyyy-MM-dd HH:mm:ss'): string {
    return DateTime.fromJSDate(new Date(at), { zone: this.#zone }).toFormat(format);
  }

  #read(text: string, refuse: Refuse): [time: DateTime, basis: Moment['basis'], end?: DateTime] {
    const now = DateTime.fromMillis(this.now, { zone: this.#zone });
    const span = calendarSpanOf(text, now);
    if (span) return [span[0], 'zone', span[1]];
    const ago = agoOf(text, now);
    if (ago) return [ago, 'now'];

    const [before = '', clockText, ...rest] = text.split(CLOCK);
    const after = rest.join('').trim();
    const dayIn = (part: string, zone: Zone) => {
      const today = now.setZone(zone).setZone('utc', { keepLocalTime: true }).startOf('day');
      return dayOf(tidy(part.replace(/,|\bat$|^on\b/gi, ' ')), today, refuse);
    };
    const dayLast = before === '' && after !== '' ? dayIn(after, this.#zone) : undefined;
    const zoned = !dayLast && after !== '';
    const zone = zoned ? zoneNamed(after) : this.#zone;
    if (!zone) return refuse(`ends in "${after}", which is not a zone like Europe/Berlin, UTC or +01:00`);
    const day = dayLast ?? dayIn(before, zone);
    const clock = clockOf(clockText ?? '0:00');
    if (text === '' || !day || !clock) return refuse(`is not a time: give one like ${EXAMPLES}`);
    if (clockText !== undefined) return [onTheClock(day, clock, zone, refuse), zoned ? 'own zone' : 'zone'];

    // By way of noon, since some zones change their clocks at midnight.
    const noon = day.set({ hour: 12 }).setZone(zone, { keepLocalTime: true });
    return [noon.startOf('day'), 'zone', noon.endOf('day')];
  }
}
