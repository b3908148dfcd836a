import { hash } from 'node:crypto';
import type { ISql } from 'postgres';

/**
 * What stays the same across restarts of PostgreSQL, and differs in a copy of the database. A dump that is restored has
 * another cluster, database or table; a promoted replica and a recovery to a point in time have another timeline. A data
 * folder that was copied shows only in the times of its files, which not every role may read. So it has parts, with
 * dots between, and a part that this role may not read is empty.
 */
export async function databaseIdentity(sql: ISql): Promise<string> {
  const [known] = await sql<{ objects: string; mayControl: boolean; mayStat: boolean }[]>`
    select concat_ws(' ', oid, 'log'::regclass::oid, left(pg_walfile_name(pg_current_wal_lsn()), 8)) as objects,
      has_function_privilege('pg_control_system()', 'execute') as "mayControl",
      has_function_privilege('pg_stat_file(text)', 'execute') as "mayStat"
    from pg_database where datname = current_database()`;
  const cluster = known?.mayControl ? await sql`select system_identifier::text from pg_control_system()`.values() : [];
  const folder = known?.mayStat
    ? await sql`select extract(epoch from change)::text from pg_stat_file('PG_VERSION')`.values()
    : [];
  const parts = [known?.objects, cluster.join(), folder.join()];
  return parts.map((part) => (part ? hash('sha256', part).slice(0, 12) : '')).join('.');
}
