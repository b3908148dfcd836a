import type { ISql, Sql } from 'postgres';
import { connect, reasonOf } from './connection.ts';
import { Route } from './libpq/route.ts';
import type { Server } from './libpq/servers.ts';
import { expectOwnSession } from './pooler.ts';

export interface Timing {
  /** How often a writer shows that it is alive, and a standby tries for the lock. */
  beat: number;
  /** A standby ends the session of a writer that has said nothing for this long. */
  frozenAfter: number;
  /** The writer gives up on a database that has not answered for this long. */
  answerWithin: number;
}

/**
 * The connections of one attempt at being the writer. The one that holds the lock is the one that commits, and it is
 * never replaced: after any failure the session is over, and `lost` says why.
 */
export class WriterSession {
  readonly #lost = new AbortController();
  readonly lost: AbortSignal = this.#lost.signal;
  readonly #route: Route;
  readonly #pool: Sql;
  #connection?: Promise<ISql>;
  /** Of the work that waits on that connection. */
  readonly #deadlines = new Set<NodeJS.Timeout>();
  readonly #heartbeats: Partial<Record<'locked' | 'reading', NodeJS.Timeout>> = {};
  #ended?: Promise<void>;

  constructor(
    url: string,
    private readonly timing: Timing,
  ) {
    this.#route = new Route(url, { stays: true });
    this.#pool = connect(this.#route, 'writer', {
      max: 2,
      max_lifetime: null,
      // Without fresh statistics, a load would read and sort all of a subscriber's snapshots to find the last.
      connection: { enable_sort: 'off' },
      onclose: (_id, error) => void this.end(error ?? new Error('the connection was closed')),
    });
  }

  /** Finds a server. That takes `connect_timeout` for each silent one, which is no part of the time for an answer. */
  async open(): Promise<Server | undefined> {
    await this.#guard(() => (this.#connection ??= this.#pool.reserve()));
    await this.locked((sql) => expectOwnSession(sql, this.#pool));
    return this.#route.reached;
  }

  /** Runs work on the connection that holds the lock. */
  async locked<T>(work: (sql: ISql) => PromiseLike<T>): Promise<T> {
    const started = performance.now();
    const deadline = this.#deadline(1);
    this.#deadlines.add(deadline);
    const result = await this.#guard(async () => work(await (this.#connection ??= this.#pool.reserve())), deadline);
    this.#deadlines.delete(deadline);
    // Each answer restarts the deadlines of the queued work, so that a slow database is not taken for a silent one.
    for (const queued of this.#deadlines) queued.refresh();
    // If this process was frozen, the answer may be old, and does not prove that it is still the writer.
    if (performance.now() - started > this.timing.frozenAfter / 2) await this.locked((sql) => sql`select`);
    return result;
  }

  /** Runs work on a second connection, so that a load need not wait for a commit. */
  reading<T>(work: (sql: ISql) => PromiseLike<T>): Promise<T> {
    return this.#guard(() => work(this.#pool), this.#deadline(3));
  }

  /** On both connections: the end of either ends the session, and poolers and firewalls end those that are idle. */
  startHeartbeat(): void {
    this.#beat('locked', this.timing.beat);
    this.#beat('reading', 2 * this.timing.beat);
  }

  /** Closes the connections, which frees the lock. */
  end(reason: unknown): Promise<void> {
    Object.values(this.#heartbeats).forEach(clearTimeout);
    this.#ended ??= Promise.resolve().then(() => this.#pool.end({ timeout: 0 }));
    this.#lost.abort(new Error(reasonOf(reason)));
    return this.#ended;
  }

  #beat(connection: 'locked' | 'reading', every: number): void {
    if (this.lost.aborted) return;
    this.#heartbeats[connection] = setTimeout(() => {
      this[connection]((sql) => sql`select`).then(
        () => this.#beat(connection, every),
        () => undefined,
      );
    }, every);
  }

  #deadline(patience: number): NodeJS.Timeout {
    const limit = this.timing.answerWithin * patience;
    return setTimeout(() => void this.end(new Error(`the database did not answer in ${limit / 1000} s`)), limit);
  }

  async #guard<T>(work: () => PromiseLike<T>, deadline?: NodeJS.Timeout): Promise<T> {
    try {
      this.lost.throwIfAborted();
      const result = await work();
      this.lost.throwIfAborted();
      return result;
    } catch (error) {
      void this.end(error);
      throw this.lost.reason;
    } finally {
      clearTimeout(deadline);
    }
  }
}
