import type { Batch, History, Recovery, Store, StoredRow } from '#core/engine';
import {
  involvedSubscribers,
  type Level,
  projector,
  recoverCalls,
  recoverProjections,
  type Statement,
} from '#log/projections';
import { appendRows } from './append.ts';
import { execute, LOCKS } from './connection.ts';
import { databaseIdentity } from './database-identity.ts';
import { readHistories } from './histories.ts';
import { LIVE } from './layout.ts';
import { Log } from './log.ts';
import type { WriterSession } from './writer-session.ts';

/** A rebuild takes this lock for the moment in which it puts its projections in place. */
const AWAIT_SWAP: Statement = {
  text: `select pg_advisory_xact_lock_shared(${LOCKS.space}, ${LOCKS.commit})`,
  parameters: [],
};

/**
 * Fails a batch unless the row before it is stored. A batch may be sent before the previous one has committed, and if
 * that one failed, another writer's rows may have those positions.
 */
const follows = ({ row, hash }: StoredRow): Statement => ({
  text: `select refuse('The batch up to position ' || $1 || ' was not stored')
    where not exists (select from log where position = $1::bigint and hash = $2)`,
  parameters: [String(row.position), hash],
});

/** The elected writer's store. A batch is one round trip and one transaction. */
export class PostgresStore implements Store {
  readonly #projector = projector(LIVE);
  /** The last row that has been sent, until it is known to be stored. */
  #unconfirmed?: StoredRow;

  constructor(private readonly session: WriterSession) {}

  /** How many calls are held and active, once what has been sent is stored. */
  get calls(): Level {
    return this.#projector.level();
  }

  recover(): Promise<Recovery> {
    return this.session.reading(async (sql) => {
      const log = new Log(sql);
      const [head, configured, rest, busy] = await Promise.all([
        log.head(),
        log.configuration(),
        recoverProjections(sql),
        recoverCalls(sql),
      ]);
      if (head && !configured) throw new Error('The log has rows, but no NetworkConfigured event');
      if (head) this.#projector.resume(head.at, busy);
      return { head: head && configured && { ...head, ...configured }, ...rest, database: await databaseIdentity(sql) };
    });
  }

  load(subscribers: string[], stateVersion: number): Promise<Map<string, History>> {
    return this.session.reading((sql) => readHistories(sql, LIVE, subscribers, stateVersion));
  }

  involved(homePrefix: string): Promise<string[]> {
    return this.session.reading((sql) => involvedSubscribers(sql, homePrefix));
  }

  async commit(batch: Batch): Promise<void> {
    const guard = this.#unconfirmed ? [follows(this.#unconfirmed)] : [];
    const last = batch.rows.at(-1);
    if (last) this.#unconfirmed = last;
    await this.session.locked((sql) =>
      execute(sql, [AWAIT_SWAP, ...guard, ...appendRows(batch.rows), ...this.#projector.batch(batch, false)]),
    );
    if (this.#unconfirmed === last) this.#unconfirmed = undefined;
  }
}
