import { setTimeout as sleep } from 'node:timers/promises';
import type { ISql } from 'postgres';
import { LOCKS, withSession } from '../connection.ts';
import type { Database } from '../database.ts';

const RETRY_MS = 50;
const PATIENCE = 60;

/** Runs work that reads the log from its start, such as an export. No row is deleted meanwhile. */
export const whileNothingExpires = <T>({ url }: Database, work: () => Promise<T>): Promise<T> =>
  withSession(url, 'audit', async (sql) => {
    await sql`set statement_timeout = 0`;
    await sql`select pg_advisory_lock_shared(${LOCKS.space}::int, ${LOCKS.reading}::int)`;
    return work();
  });

/** Waits until neither such a reader nor a rebuild runs. It holds up neither while it waits for the other. */
export async function withoutReaders<T>(sql: ISql, work: () => Promise<T>, onWait?: () => void): Promise<T> {
  const [reading, rebuild] = [LOCKS.reading, LOCKS.rebuild].map((lock) => `${LOCKS.space}, ${lock}`);
  const both = `select where case when pg_try_advisory_lock(${reading})
    then case when pg_try_advisory_lock(${rebuild}) then true else not pg_advisory_unlock(${reading}) end end`;
  for (let tries = 1; (await sql.unsafe(both)).length === 0; tries++) {
    if (tries === PATIENCE) onWait?.();
    await sleep(RETRY_MS);
  }
  try {
    return await work();
  } finally {
    await sql.unsafe(`select pg_advisory_unlock(${reading}), pg_advisory_unlock(${rebuild})`).catch(() => undefined);
  }
}
