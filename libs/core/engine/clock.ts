import TinyQueue from 'tinyqueue';

export interface Clock {
  /** Whole milliseconds since 1970. Never goes back. */
  now(): number;
  /** Tells the clock of a time that the log has already seen. */
  notBefore(time: number): void;
  /** Calls back at about that time, unless the returned function is called first. */
  at(time: number, callback: () => void): () => void;
}

const LONGEST_TIMEOUT = 2 ** 31 - 1;
const CATCH_UP_RATE = 0.95;

/** The wall clock. When that is stepped back, this runs on a little slow until the two meet, so timers still fire. */
export class SystemClock implements Clock {
  #anchor = { time: 0, elapsed: performance.now() };

  now(): number {
    const elapsed = performance.now();
    const running = Math.floor(this.#anchor.time + (elapsed - this.#anchor.elapsed) * CATCH_UP_RATE);
    const wall = Date.now();
    if (wall <= running) return running;
    this.#anchor = { time: wall, elapsed };
    return wall;
  }

  notBefore(time: number): void {
    if (time > this.now()) this.#anchor = { time, elapsed: performance.now() };
  }

  at(time: number, callback: () => void): () => void {
    const timeout = setTimeout(callback, Math.min(Math.max(time - this.now(), 0), LONGEST_TIMEOUT));
    return () => clearTimeout(timeout);
  }
}

interface Appointment {
  time: number;
  order: number;
  callback?: () => void;
}

/** A clock that moves only when it is told to. Callbacks for one instant run in the order in which they were made. */
export class VirtualClock implements Clock {
  readonly #appointments = new TinyQueue<Appointment>([], (a, b) => a.time - b.time || a.order - b.order);
  #order = 0;

  constructor(private time = Date.UTC(2026, 0, 1)) {}

  now(): number {
    return this.time;
  }

  notBefore(time: number): void {
    this.time = Math.max(this.time, time);
  }

  at(time: number, callback: () => void): () => void {
    const appointment: Appointment = { time: Math.max(time, this.time), order: this.#order++, callback };
    this.#appointments.push(appointment);
    return () => (appointment.callback = undefined);
  }

  /** Moves to `until`, running each callback on the way and then waiting for what it started to settle. */
  async runUntil(until: number, settle: () => Promise<unknown>): Promise<void> {
    await settle();
    for (let next = this.#appointments.peek(); next && next.time <= until; next = this.#appointments.peek()) {
      this.#appointments.pop();
      if (!next.callback) continue;
      this.notBefore(next.time);
      next.callback();
      await settle();
    }
    this.notBefore(until);
  }
}
