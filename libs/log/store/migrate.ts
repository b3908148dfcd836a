import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import Postgrator from 'postgrator';
import type { ISql } from 'postgres';
import { LOCKS, transaction } from './connection.ts';

const above = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** The built package has its libraries one folder deeper, under `dist`. */
export const MIGRATIONS = existsSync(above('../../../migrations/'))
  ? above('../../../migrations/')
  : above('../../../../migrations/');

const TABLE = 'schema_version';

/** 0 for a database that was never set up. */
export async function schemaVersion(sql: ISql): Promise<number> {
  const [table] = await sql`select where to_regclass(${TABLE}) is not null`;
  if (!table) return 0;
  const [row] = await sql<{ version: number | null }[]>`select max(version) as version from ${sql.identifier(TABLE)}`;
  return row?.version ?? 0;
}

/**
 * Brings a session's database up to this release, in one transaction that nodes take in turn. `first` runs in it
 * if the database was empty. One that is up to date is only read.
 */
export async function migrate(sql: ISql, first: () => Promise<void>): Promise<void> {
  const postgrator = new Postgrator({
    driver: 'pg',
    migrationPattern: `${MIGRATIONS.replaceAll('\\', '/').replace(/[*?()[\]{}!+@]/g, '\\$&')}*.do.*.sql`,
    schemaTable: TABLE,
    newline: 'LF',
    execQuery: async (query) => ({ rows: await sql.unsafe(query) }),
  });
  const latest = await postgrator.getMaxVersion();
  if (latest < 1) throw new Error(`${MIGRATIONS} has no migrations`);
  const isCurrent = (version: number) => {
    if (version <= latest) return version === latest;
    throw new Error(
      `a newer release has set it to schema ${version}, and this one knows up to ${latest}: upgrade swmi`,
    );
  };
  if (isCurrent(await schemaVersion(sql))) return;

  await sql`select pg_advisory_lock(${LOCKS.space}::int, ${LOCKS.migration}::int)`;
  await transaction(sql, async () => {
    const version = await schemaVersion(sql);
    if (isCurrent(version)) return;
    await postgrator.migrate();
    if (version === 0) await first();
  });
}
