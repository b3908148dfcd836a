import type { Engine } from '#core/engine';
import { describeUnacknowledged, expireLog, overdue } from '#log/store';
import type { Deployment } from '../deployment.ts';
import { paceOf } from './pace.ts';

const HOUR = 3_600_000;

/** Rows a second. Packing waits meanwhile, so it is well above that pace. */
const PACE = 20_000;

/** Rows in one expiry: an hour of a national network. A backlog goes in several, so that a restart undoes little. */
const TURN = 30_000_000;

/** Deletes the rows that are older than `log.keep`. */
export class Expirer {
  /** How long ago the oldest row should have gone, in milliseconds. */
  overdue = 0;
  /** Why a peer keeps it from going. */
  heldBack?: string;
  /** Each expiry hashes the whole base and adds a row, so rows are let wait this long for others. */
  readonly #slack: number;
  #failure?: { error: unknown; retryAt: number };

  constructor(
    private readonly deployment: Deployment,
    private readonly keep: number,
  ) {
    this.#slack = Math.min(keep / 20, HOUR);
  }

  /** Returns how many rows went. `writing` is the writer's own rate, in rows a second. */
  async turn(engine: Engine, { now, writing, signal }: { now: number; writing: number; signal: AbortSignal }) {
    const { database, kind, logger } = this.deployment;
    await this.#look(now);
    if (this.overdue <= this.#slack) return 0;
    // An attempt that fails late has cost a pass over the rows, and left an event.
    if (this.#failure && now < this.#failure.retryAt) throw this.#failure.error;
    try {
      const { rows, parked } = await expireLog(database, {
        rules: kind.rules,
        before: now - this.keep,
        by: 'log.keep',
        most: TURN,
        record: (event) => engine.note(event),
        onProgress: paceOf(Math.max(PACE, 3 * writing), signal),
        onWait: () => logger.warn('Expiry waits for an audit or a rebuild to end'),
        signal,
      });
      if (parked > 0) logger.warn(`Parked messages that nobody had settled have expired: ${parked}`);
      if (rows > 0) logger.info({ rows }, 'Old rows have expired');
      await this.#look(now);
      this.#failure = undefined;
      return rows;
    } catch (error) {
      this.#failure = signal.aborted ? undefined : { error, retryAt: now + this.#slack / 4 };
      throw error;
    }
  }

  async #look(now: number): Promise<void> {
    const { by, heldBack } = await overdue(this.deployment.database, now - this.keep);
    const reason = heldBack && describeUnacknowledged(heldBack);
    if (reason && this.heldBack === undefined) this.deployment.logger.warn(`Expiry is held back: ${reason}`);
    [this.overdue, this.heldBack] = [by, reason];
  }
}
