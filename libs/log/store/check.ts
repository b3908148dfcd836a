import type { ISql } from 'postgres';
import type { Rules } from '#core/engine';
import { transaction } from './connection.ts';
import type { Database } from './database.ts';
import { LIVE, PROJECTION_TABLES } from './layout.ts';
import { NEXT, withReplay } from './rebuild.ts';
import type { ReplayOptions } from './replay.ts';

/** How one table differs from what the log gives. A row that was altered is both missing and unexpected. */
export interface Difference {
  table: string;
  problem: 'no table' | 'missing' | 'unexpected';
  rows: number;
  /** One of the rows, as JSON. */
  example?: string;
}

async function compare(sql: ISql, table: string): Promise<Difference[]> {
  const [exists] = await sql`select where to_regclass(${`${LIVE}.${table}`}) is not null`;
  if (!exists) return [{ table, problem: 'no table', rows: 0 }];
  const lines = (schema: string) =>
    sql`select row_to_json(t)::text collate "C" as line from ${sql.identifier(schema, table)} as t`;
  const found = await sql<Omit<Difference, 'table'>[]>`
    select case when live.line is null then 'missing' else 'unexpected' end as problem,
      count(*) as rows, min(coalesce(live.line, replayed.line)) as example
    from (${lines(LIVE)}) as live full join (${lines(NEXT)}) as replayed on live.line = replayed.line
    where live.line is null or replayed.line is null group by 1 order by 1`;
  return found.map((difference) => ({ table, ...difference }));
}

/** Compares every projection with a replay of the log, at one position, while traffic runs. Throws `UnreadableRow`. */
export function checkProjections(
  database: Database,
  rules: Rules,
  options: ReplayOptions = {},
): Promise<{ position: number; differences: Difference[] }> {
  return withReplay(database, rules, options, async (replay, sql) => {
    await replay.build();
    const differences: Difference[] = [];
    const atOnePosition = async () => {
      await replay.catchUp();
      await sql`set local enable_seqscan = on`;
      for (const table of PROJECTION_TABLES) differences.push(...(await compare(sql, table)));
    };
    await transaction(sql, atOnePosition, 'isolation level repeatable read');
    return { position: replay.position, differences };
  });
}
