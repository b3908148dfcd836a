import type { ISql } from 'postgres';

const ROUNDS = 5;

/** A simple query, which needs no session. A pooler's greeting names a process of its own invention. */
async function processOf(sql: ISql) {
  const result = await sql.unsafe<{ pid: number }[]>('select pg_backend_pid() as pid');
  return { pid: result[0]?.pid, pooled: result[0]?.pid !== result.state.pid };
}

/**
 * Throws if a pooler gives a connection no server session of its own. A pooler does not tell its clients its mode. But
 * as two connections take turns, it either hands one of them the other's process, or moves one to a third.
 */
export async function expectOwnSession(one: ISql, other: ISql): Promise<void> {
  const mine = await processOf(one);
  if (!mine.pooled) return;
  const theirs = await processOf(other);
  let kept = mine.pid !== theirs.pid;
  for (let round = 0; kept && round < ROUNDS; round++) {
    const turns = [one, one, other, other];
    for (const sql of turns) kept &&= (await processOf(sql)).pid === (sql === one ? mine : theirs).pid;
  }
  if (kept) return;
  throw new Error(
    "it is behind a pooler in transaction or statement mode, where the writer's lock would not hold. " +
      'Connect directly, or set pool_mode = session',
  );
}
