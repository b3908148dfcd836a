// Gives the room of deleted rows back to the file system. Vacuum cuts off only a table's empty end, and the rows that
// stay are at the end. So they are moved to the front, a few pages at a time. `VACUUM FULL` would stop the writer.
import type { ISql } from 'postgres';
import { hasCode, LOCKS } from '../connection.ts';
import type { Database } from '../database.ts';
import { LIVE } from '../layout.ts';
import { holding, inTurn } from './turns.ts';

/** Pages in one move, for which the writer waits: a millisecond or two. */
const STEP = 16;
const ROUNDS = 3;

/** A table is left alone unless it takes this many times the room that its rows need, and some pages more. */
const WASTE = 1.5;
const SLACK_BYTES = 32 * 1024;

interface Table {
  name: string;
  owned: boolean;
}

/** By the statistics, which vacuum has just renewed. */
async function measure(sql: ISql, table: string) {
  const [sizes] = await sql<{ heap: number; toast: number; indexes: number; rows: number; fill: number }[]>`
    select pg_relation_size(oid) as heap, coalesce(pg_relation_size(nullif(reltoastrelid, 0)), 0) as toast,
      pg_indexes_size(oid) as indexes,
      greatest(reltuples, 0)::float * (32 + coalesce((select sum(least(avg_width, 2000)) from pg_stats
        where schemaname = relnamespace::regnamespace::text and tablename = relname), 0))::float as rows,
      coalesce(substring(reloptions::text from 'fillfactor=(\\d+)')::int, 100) / 100::float as fill
    from pg_class where oid = ${table}::text::regclass`;
  const { heap = 0, toast = 0, indexes = 0, rows = 0, fill = 1 } = sizes ?? {};
  return {
    heap,
    wastes: heap > (WASTE * rows) / fill + SLACK_BYTES,
    indexesWaste: indexes > WASTE * (rows + toast) + 2 * SLACK_BYTES,
  };
}

/** From the end, until rows no longer land before the pages that they left. */
async function moveForward(sql: ISql, table: string): Promise<void> {
  const page = '(ctid::text::point)[0]::bigint';
  const steps = await sql.unsafe<{ start: number }[]>(
    `select distinct ${page} / ${STEP} * ${STEP} as start from ${table} order by 1 desc`,
  );
  const stored = await sql<{ name: string }[]>`
    select quote_ident(attname) as name from pg_attribute
    where attrelid = ${table}::text::regclass and attnum > 0 and not attisdropped and attgenerated = ''`;
  const columns = stored.map(({ name }) => name).join();
  for (const { start } of steps) {
    const from = Math.max(start, 1);
    const move = `
      with moved as (delete from ${table} where ctid >= '(${from},0)' and ctid < '(${start + STEP},0)' returning *),
        landed as (insert into ${table} (${columns}) select ${columns} from moved returning ${page} as page)
      select from landed having max(page) >= ${from}`;
    // With the writer's lock, since an update that met a row as it moved would take it for deleted.
    const [, , stuck] = await sql.batch([
      sql`select set_config('swmi.moving_rows', 'on', true), set_config('enable_seqscan', 'off', true)`,
      sql`select pg_advisory_xact_lock(${LOCKS.space}::int, ${LOCKS.commit}::int)`,
      sql.unsafe(move, [], { simple: false }),
    ]);
    if (stuck.length > 0) return;
  }
}

/** It waits for older transactions. One that was cut short leaves an invalid index, which is dropped first. */
async function reindex(sql: ISql, table: string): Promise<void> {
  const invalid = await sql<{ name: string }[]>`
    select indexrelid::regclass::text as name from pg_index, pg_class
    where oid = ${table}::text::regclass and indrelid in (oid, reltoastrelid) and not indisvalid`;
  for (const { name } of invalid) await sql.unsafe(`drop index concurrently ${name}`);
  await sql.unsafe(`reindex table concurrently ${table}`);
}

async function compact(sql: ISql, table: string): Promise<void> {
  const before = await measure(sql, table);
  await sql.unsafe(`vacuum (analyze, index_cleanup on) ${table}`);
  let now = await measure(sql, table);
  for (let round = 0; now.wastes && round < ROUNDS; round++) {
    await holding(sql, LOCKS.rebuild, () => moveForward(sql, table));
    await sql.unsafe(`vacuum (index_cleanup on) ${table}`);
    now = await measure(sql, table);
  }
  if (now.indexesWaste || before.heap > WASTE * now.heap + SLACK_BYTES) await reindex(sql, table);
}

/** Compacts the log's tables and the projections while traffic runs. Returns why it could not, for any that it left. */
export function compactTables(database: Database, signal?: AbortSignal): Promise<string[]> {
  async function compactAll(sql: ISql): Promise<string[]> {
    await sql`set lock_timeout = '10s'`;
    const tables = await sql<Table[]>`
      select oid::regclass::text as name, pg_has_role(relowner, 'usage') as owned from pg_class
      where relkind = 'r' and (relnamespace = to_regnamespace(${LIVE}) or oid = any('{log,log_blocks,log_base_lines,log_base_changes}'::regclass[]))
      order by name`;
    if (!tables.every(({ owned }) => owned)) return ["only the tables' owner can give their room back"];
    const left: string[] = [];
    for (const { name } of tables) {
      await compact(sql, name).catch((error: unknown) => {
        if (!hasCode(error, '55P03', '40P01', '42P01')) throw error;
        left.push(`${name} is in use by a long transaction, such as a backup`);
      });
    }
    return left;
  }
  return inTurn(database, compactAll, signal);
}
