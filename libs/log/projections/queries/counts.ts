import type { ISql } from 'postgres';
import { startOf, STEPS as CLOCK_STEPS } from '../load-steps.ts';
import { iso, pageOf, type Paging } from './page.ts';

/** `total` is one step for the whole period. */
const STEPS = { ...CLOCK_STEPS, total: Number.MAX_SAFE_INTEGER };

export interface CountFilter extends Paging<[number, string, string]> {
  /** Each stands for its whole minute. */
  since: number;
  until?: number;
  step: keyof typeof STEPS;
  types?: string[];
  reason?: string;
  /** Only the events of refusal. */
  refusals?: boolean;
}

/** Events by time, type and reason. A step in which there were none is left out. */
export async function listCounts(sql: ISql, filter: CountFilter) {
  const { since, until = Number.MAX_SAFE_INTEGER, step, types, reason, refusals, after = [-1, '', ''], limit } = filter;
  const start = startOf(STEPS.minute, since);
  const at = step === 'total' ? sql`${Math.max(start, 0)}::bigint` : sql`minute - minute % ${STEPS[step]}::bigint`;
  const wanted = sql`minute between ${Math.max(start, after[0])} and ${until}
    ${types ? sql`and type = any(${types}::text[])` : sql``}
    ${reason === undefined ? sql`` : sql`and reason = ${reason}`}
    ${refusals === undefined ? sql`` : sql`and (type like '%Refused') = ${refusals}`}`;
  const counts = await sql<{ at: number; type: string; reason: string; count: number }[]>`
    select at, type, reason, sum(count)::bigint as count
    from (select ${at} as at, type, reason, count from projections.event_counts where ${wanted}) as minutes
    where (at, type, reason) > (${after[0]}::bigint, ${after[1]}::text, ${after[2]}::text)
    group by at, type, reason order by at, type, reason limit ${limit + 1}`;
  const { items, next } = pageOf(counts, limit, ({ at, type, reason }): [number, string, string] => [at, type, reason]);
  return { items: items.map((count) => ({ ...count, at: iso(count.at), reason: count.reason || null })), next };
}
