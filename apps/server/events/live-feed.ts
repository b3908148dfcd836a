import { EventEmitter, once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { Row } from '#core/engine';
import type { LogFilter } from '#log/store';
import { Deployment } from '../deployment.ts';
import { Problem } from '../http/problem.ts';
import { readRows } from './event-filter.ts';

const LOOK_EVERY_MS = 50;
/** The most positions that one query searches, and the most rows that it returns. A reader holds no more in memory. */
const TURN = { positions: 20_000, rows: 500 };
/** Readers together get 50,000 rows a second at most. */
const REST_MS_A_ROW = 0.02;

/**
 * Follows the log for live readers. Each reader keeps only a position, and fetches its rows from the database. So this
 * works on a standby too, and nothing queues up for a slow reader. Readers take turns on one connection, which leaves
 * the others free.
 */
@Injectable()
export class LiveFeed implements OnModuleDestroy {
  readonly #readers = new Set<AbortController>();
  readonly #looks = new EventEmitter().setMaxListeners(0);
  #head = 0;
  #watching = false;
  #turns: Promise<unknown> = Promise.resolve();

  constructor(private readonly deployment: Deployment) {}

  /** Takes one of the readers' places, until the reader or the node's stop aborts it. */
  admit(): AbortController {
    const { streams } = this.deployment.config.limits;
    if (this.#readers.size >= streams) throw new Problem(503, `This node has its limit of ${streams} event streams`);
    const reader = new AbortController();
    this.#readers.add(reader);
    reader.signal.addEventListener('abort', () => this.#readers.delete(reader));
    if (!this.#watching) void this.#watch();
    return reader;
  }

  async head(): Promise<number> {
    return (this.#head = (await this.deployment.database.log.head())?.position ?? 0);
  }

  /** The wanted rows after a position, and how far the search came. If nothing is new, it waits for the next poll. */
  async next(filter: LogFilter, after: number, signal: AbortSignal): Promise<{ rows: Row[]; reached: number }> {
    if (this.#head <= after) await once(this.#looks, 'look', { signal });
    if (this.#head <= after) return { rows: [], reached: after };
    const turn = this.#turns.then(async () => {
      signal.throwIfAborted();
      const upTo = Math.max(after, Math.min(this.#head, after + TURN.positions));
      const rows = await readRows(this.deployment, { ...filter, after, upTo, limit: TURN.rows });
      return { rows, reached: rows[TURN.rows - 1]?.position ?? upTo };
    });
    // A rest after each turn, so that readers who cannot keep up with a busy log do not take the node's whole time.
    this.#turns = turn
      .then(({ rows }) => (rows.length > 0 ? sleep(rows.length * REST_MS_A_ROW) : undefined))
      .catch(() => undefined);
    return turn;
  }

  onModuleDestroy(): void {
    for (const reader of this.#readers) reader.abort();
  }

  async #watch(): Promise<void> {
    this.#watching = true;
    while (this.#readers.size > 0) {
      // A failure can be ignored: while the database is down, nothing is added to the log.
      await this.head().catch(() => undefined);
      this.#looks.emit('look');
      await sleep(LOOK_EVERY_MS);
    }
    this.#watching = false;
  }
}
