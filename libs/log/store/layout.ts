import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ISql } from 'postgres';
import { hasCode } from './connection.ts';
import { MIGRATIONS } from './migrate.ts';

/** The schema that the writer keeps and readers read. */
export const LIVE = 'projections';

const script = readFileSync(join(MIGRATIONS, 'projections.sql'), 'utf8');
const digest = hash('sha256', script.replace(/--.*/g, '').replace(/\s+/g, ' ').trim());

export const PROJECTION_TABLES = [...script.matchAll(/^create table (\w+)/gm)].map(([, name = '']) => name);

/** Makes the projections of an empty log, in place of whatever the schema held. */
export async function createProjections(sql: ISql, schema: string): Promise<void> {
  await sql.unsafe(`
    drop schema if exists ${schema} cascade;
    create schema ${schema};
    set local search_path = ${schema};
    ${script};
    insert into progress values (0, '${digest}');
    set local search_path to default`);
}

/** Whether the live projections are all there, laid out as this release has them, and at the head of the log. */
export async function projectionsAreCurrent(sql: ISql): Promise<boolean> {
  try {
    const found = await sql`
      select from projections.progress
      where layout = ${digest} and position = (select coalesce(max(position), 0) from log)
        and (select count(*) from pg_tables where schemaname = ${LIVE} and tablename = any(${PROJECTION_TABLES}::text[]))
          = ${PROJECTION_TABLES.length}`;
    return found.length === 1;
  } catch (error) {
    if (hasCode(error, '42P01', '42703')) return false;
    throw error;
  }
}
