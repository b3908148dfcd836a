import postgres, { type ISql, type Sql } from 'postgres';
import type { Statement } from '#log/projections';
import type { DriverOptions, Opening } from './libpq/driver.ts';
import { poolOptions, type Settings } from './libpq/pool-options.ts';
import { Route } from './libpq/route.ts';

/** The advisory locks of a database. The first key is "swmi" in ASCII. */
export const LOCKS = {
  space: 0x73776d69,
  migration: 1,
  writer: 2,
  commit: 3,
  rebuild: 4,
  leaving: 5,
  packing: 6,
  reading: 20,
};

const SESSION = {
  jit: 'off',
  // A plan that was cached while the log was short would scan all of it when it is long.
  plan_cache_mode: 'force_custom_plan',
  // A statement that has waited for a lock must see what was committed meanwhile.
  default_transaction_isolation: 'read committed',
  // A session that holds a lock is in use, however idle it looks. The pools close those that are not.
  idle_session_timeout: 0,
};

/** Lifts the limits that a database or a role has, as pg_dump does. One that the URL gives stays. */
const NO_TIME_LIMITS = `select set_config(name, '0', false) from pg_settings where source <> 'client' and name in
  ('statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout', 'transaction_timeout')`;

/**
 * A pool that gives `bigint` as a number: positions, times and counts all stay below 2^53. The settings in `connection`
 * are SET on each new connection, since a pooler refuses them, or drops them, in the opening message.
 */
export function connect(target: string | Route, purpose: string, { connection, ...options }: Settings = {}): Sql {
  const route = typeof target === 'string' ? new Route(target) : target;
  const { url, settings } = poolOptions(route, purpose);
  const session = Object.entries({ ...SESSION, ...connection });
  const setUp = session.map(([name, value]) => `set ${name} = '${String(value)}'`).join('; ');
  const own = { open: (pool: DriverOptions, opening: Opening) => route.open(pool, opening, setUp) };
  return postgres(url, {
    ...settings,
    ...own,
    cancel_timeout: 2,
    backoff: (retries: number) => Math.min(0.05 * retries, 0.5),
    fetch_types: false,
    onnotice: () => undefined,
    ...options,
    types: { bigint: { to: 20, from: [20], parse: Number, serialize: String } },
  });
}

/** Runs work on a connection of its own, which is never replaced: its locks hold for as long as it answers. */
export async function withSession<T>(
  url: string,
  purpose: string,
  work: (sql: ISql) => Promise<T>,
  signal?: AbortSignal,
): Promise<T> {
  signal?.throwIfAborted();
  const pool = connect(url, purpose, { max: 1, max_lifetime: null });
  const cut = () => void pool.end({ timeout: 0 });
  signal?.addEventListener('abort', cut);
  try {
    const sql = await pool.reserve();
    await sql.unsafe(NO_TIME_LIMITS);
    return await work(sql);
  } catch (error) {
    throw signal?.aborted ? signal.reason : error;
  } finally {
    signal?.removeEventListener('abort', cut);
    await pool.end({ timeout: 0 });
  }
}

/** A transaction on a session. */
export async function transaction<T>(sql: ISql, work: () => Promise<T>, mode = ''): Promise<T> {
  await sql.unsafe(`begin ${mode}`);
  try {
    const result = await work();
    await sql`commit`;
    return result;
  } catch (error) {
    await sql`rollback`.catch(() => undefined);
    throw error;
  }
}

/** Runs prepared statements in one round trip, and in one transaction. */
export async function execute(sql: ISql, statements: Statement[]): Promise<void> {
  if (statements.length === 0) return;
  await sql.batch(
    statements.map(({ text, parameters }) => sql.unsafe(text, parameters, { prepare: true, simple: false })),
  );
}

export const hasCode = (error: unknown, ...codes: string[]): boolean =>
  codes.includes((error as { code?: string }).code ?? '');

/** Why a query failed, in words. */
export function reasonOf(error: unknown): string {
  const { message, code, cause } = error as Error & { code?: string };
  const reason = message || code || String(error);
  return cause instanceof Object && !reason.includes(reasonOf(cause)) ? `${reason} (${reasonOf(cause)})` : reason;
}
