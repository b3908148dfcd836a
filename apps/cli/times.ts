import { TimeReader, Unreadable } from '#typed';
import type { PeriodOptions } from './time-options.ts';
import { UsageError } from './usage-error.ts';

const IN_FULL = 'yyyy-MM-dd HH:mm:ss ZZ';
/** A time that a node gave may be a little ahead of this machine's clock. */
const SKEW_MS = 5000;

function ofFlag<T>(flag: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof Unreadable ? new UsageError(`${flag} ${error.message}`) : error;
  }
}

/** Reads the times of a command line, and says on stderr how it took them. */
export class Times {
  readonly #reader: TimeReader;

  /** `zone` is `--zone`, else the configuration's `timeZone`. Without either it is the machine's. */
  constructor(
    zone?: string,
    now = Date.now(),
    private readonly tell: (note: string) => void = console.error,
  ) {
    this.#reader = ofFlag('--zone', () => new TimeReader(zone, now));
  }

  get zone(): string {
    return this.#reader.zone;
  }

  /** Milliseconds since 1970. */
  read(flag: string, typed: string): number {
    const { at, end, basis } = ofFlag(flag, () => this.#reader.moment(typed));
    if (basis !== 'own zone') this.tell(`${flag} is ${this.show(at, IN_FULL)} (${this.zone})`);
    if (end !== undefined && flag === '--until') {
      const [first, last] = [this.show(at, 'yyyy-MM-dd'), this.show(end, 'yyyy-MM-dd')];
      const [days, them] = first === last ? ['that day', 'it'] : [`${first} to ${last}`, 'them'];
      const next = this.show(end + 1, 'yyyy-MM-dd');
      this.tell(`Warning: --until leaves out ${days}. To include ${them}, give --until ${next}, or use --on`);
    }
    this.#warnOfFuture(flag, at);
    return at;
  }

  /** What the options of `withPeriod` ask for. Both ends are included. */
  period({ since, until, on }: PeriodOptions): { since?: number; until?: number } {
    if (on !== undefined) {
      const days = ofFlag('--on', () => this.#reader.days(on));
      this.tell(`--on is ${this.show(days.since, IN_FULL)} to ${this.show(days.until, IN_FULL)} (${this.zone})`);
      this.#warnOfFuture('--on', days.since);
      return days;
    }
    const from = since === undefined ? undefined : this.read('--since', since);
    const to = until === undefined ? undefined : this.read('--until', until);
    if ((from ?? -Infinity) > (to ?? Infinity)) throw new UsageError('the range ends before it begins');
    return { since: from, until: to };
  }

  /** `2026-12-18 14:03:07`. Print `zone` once beside such times. */
  show(at: number | string, format?: string): string {
    return this.#reader.show(at, format);
  }

  /** Not refused, since a log may come from a machine whose clock is ahead. */
  #warnOfFuture(flag: string, at: number): void {
    const { now } = this.#reader;
    if (at <= now + SKEW_MS) return;
    this.tell(`Warning: ${flag} is in the future. The log tells only what has happened up to now, ${this.show(now)}`);
  }
}
