import type { ISql } from 'postgres';
import type { Rules } from '#core/engine';
import { LOCKS, transaction, withSession } from './connection.ts';
import type { Database } from './database.ts';
import { LIVE, projectionsAreCurrent } from './layout.ts';
import { Replay, type ReplayOptions } from './replay.ts';

export const NEXT = 'projections_next';
const OLD = 'projections_old';

/** Runs work on a replay into the schema `NEXT`. Those of several processes take their turns. */
export function withReplay<T>(
  database: Database,
  rules: Rules,
  options: ReplayOptions,
  work: (replay: Replay, sql: ISql) => Promise<T>,
): Promise<T> {
  const inTurn = async (sql: ISql) => {
    await sql`select pg_advisory_lock(${LOCKS.space}::int, ${LOCKS.rebuild}::int)`;
    // What an administrator rebuilds must belong to the log's owner, or the writer could not use it.
    await sql`select set_config('role', pg_get_userbyid(relowner), false) from pg_class where oid = 'log'::regclass`;
    await sql.unsafe(`
      set synchronous_commit = off; set enable_seqscan = off; set statement_timeout = 0;
      drop schema if exists ${OLD} cascade`);
    try {
      return await work(new Replay(database.sql, sql, NEXT, rules, options), sql);
    } finally {
      // What cannot be dropped now, because a backup is reading it, is dropped by the next rebuild.
      await sql.unsafe(`set lock_timeout = '5s'; drop schema if exists ${NEXT}, ${OLD} cascade`).catch(() => undefined);
    }
  };
  return withSession(database.url, 'rebuild', inTurn, options.signal);
}

/** Those who could read the old projections can read the new. A table that is new gets the rights of `progress`. */
async function copyGrants(sql: ISql): Promise<void> {
  const grants = await sql<{ statement: string }[]>`
    select format('grant %s on %s to %s', privilege_type, object,
      case grantee when 0 then 'public' else grantee::regrole::text end) as statement
    from (
      select format('schema %I', ${NEXT}::text) as object, nspacl as rights from pg_namespace where nspname = ${LIVE}
      union all
      select format('table %I.%I', ${NEXT}::text, tablename), relacl from pg_tables join pg_class on oid = coalesce(
        to_regclass(format('%I.%I', ${LIVE}::text, tablename)), to_regclass(${`${LIVE}.progress`}))
      where schemaname = ${NEXT}
    ) as granted, aclexplode(rights)`;
  for (const { statement } of grants) await sql.unsafe(statement);
}

/** The writer waits only while the last few rows are projected. Renaming waits for no reader. */
async function buildAndSwap(replay: Replay, sql: ISql): Promise<number> {
  await replay.build();
  await copyGrants(sql);
  await transaction(sql, async () => {
    await sql.unsafe(`set local synchronous_commit = on; set local idle_in_transaction_session_timeout = '5s'`);
    await replay.catchUp();
    await sql`select pg_advisory_xact_lock(${LOCKS.space}::int, ${LOCKS.commit}::int)`;
    await replay.catchUp();
    await sql.unsafe(`
      create schema if not exists ${LIVE};
      alter schema ${LIVE} rename to ${OLD};
      alter schema ${NEXT} rename to ${LIVE}`);
  });
  return replay.position;
}

/**
 * Builds every projection anew beside the live ones, while traffic runs, and swaps them in one transaction.
 * Returns the position reached. Throws `UnreadableRow`, and then changes nothing.
 */
export const rebuildProjections = (database: Database, rules: Rules, options: ReplayOptions = {}): Promise<number> =>
  withReplay(database, rules, options, buildAndSwap);

/** Rebuilds, unless the rebuild that it had to wait for has done so. */
export const repairProjections = (database: Database, rules: Rules, signal: AbortSignal): Promise<void> =>
  withReplay(database, rules, { signal }, async (replay, sql) => {
    if (!(await projectionsAreCurrent(sql))) await buildAndSwap(replay, sql);
  });
