import { setTimeout as sleep } from 'node:timers/promises';
import type { ISql } from 'postgres';
import { LOCKS, withSession } from '../connection.ts';
import type { Database } from '../database.ts';

const RETRY_MS = 100;

/**
 * Runs work under a lock of the session. It asks again and again, since a statement that waited would hold a snapshot,
 * and the holder's vacuum would wait for that.
 */
export async function holding<T>(sql: ISql, lock: number, work: () => Promise<T>): Promise<T> {
  const key = () => sql`${LOCKS.space}::int, ${lock}::int`;
  while ((await sql`select where pg_try_advisory_lock(${key()})`).length === 0) await sleep(RETRY_MS);
  try {
    return await work();
  } finally {
    await sql`select pg_advisory_unlock(${key()})`.catch(() => undefined);
  }
}

/** Those who move or delete rows, in whatever process, take turns. Each gets a session of its own. */
export const inTurn = <T>(database: Database, work: (sql: ISql) => Promise<T>, signal?: AbortSignal): Promise<T> =>
  withSession(
    database.url,
    'retention',
    async (sql) => {
      // A crash may undo the last steps, which are then simply done again. So none need compete for the writer's disk.
      await sql.unsafe(`
        set synchronous_commit = off; set statement_timeout = 0; set idle_in_transaction_session_timeout = '30s'`);
      return holding(sql, LOCKS.packing, () => work(sql));
    },
    signal,
  );
