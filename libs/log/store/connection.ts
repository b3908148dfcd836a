import postgres, { type Options, type ISql, type Sql } from 'postgres';
import type { Statement } from '#log/projections';

/** The advisory locks of a database. The first key is "swmi" in ASCII. */
export const LOCKS = { space: 0x73776d69, migration: 1, writer: 2, commit: 3, rebuild: 4, leaving: 5, packing: 6 };

type Settings = Options<Record<string, never>>;

/** A pool that gives `bigint` as a number: positions, times and counts all stay below 2^53. */
export const connect = (url: string, purpose: string, options: Settings = {}): Sql =>
  postgres(url, {
    connect_timeout: 5,
    cancel_timeout: 2,
    keep_alive: 10,
    backoff: (retries: number) => Math.min(0.05 * retries, 0.5),
    fetch_types: false,
    onnotice: () => undefined,
    ...options,
    types: { bigint: { to: 20, from: [20], parse: Number, serialize: String } },
    connection: {
      application_name: `swmi ${purpose}`,
      jit: 'off',
      // A plan that was cached while the log was short would scan all of it when it is long.
      plan_cache_mode: 'force_custom_plan',
      ...options.connection,
    },
  });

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
    return await work(await pool.reserve());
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

/** Why a query failed, in words. A refused connection to a name with several addresses has no message of its own. */
export function reasonOf(error: unknown): string {
  const { message, code, cause } = error as Error & { code?: string };
  const reason = message || code || String(error);
  return cause instanceof Object && !reason.includes(reasonOf(cause)) ? `${reason} (${reasonOf(cause)})` : reason;
}
