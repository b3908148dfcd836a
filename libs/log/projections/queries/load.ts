import type { ISql } from 'postgres';
import { WHOLE_NETWORK } from '../live-calls.ts';
import { type LoadStep, startOf, STEPS } from '../load-steps.ts';
import { callCounts } from './activity.ts';
import { iso } from './page.ts';

export interface LoadFilter {
  /** Each stands for its whole step. */
  since: number;
  until: number;
  step: keyof typeof STEPS;
  area?: number;
}

/**
 * The peaks of every step of a period. A step without a row had one level throughout: the one with which the next row
 * begins, or if there is none, the present one.
 */
export async function listLoad(sql: ISql, { since, until, step, area }: LoadFilter) {
  const length = STEPS[step];
  const [first, last] = [startOf(length, since), startOf(length, until)];
  const stored = sql`
    select at, held, active, peak_held as "peakHeld", peak_active as "peakActive" from projections.load
    where step = ${length} and area = ${area ?? WHOLE_NETWORK}`;
  const rows = await sql<Omit<LoadStep, 'step' | 'area'>[]>`
    with closing as (${stored} and at >= ${last} order by at limit 1)
    ${stored} and at >= ${first} and at < ${last}
    union all select * from closing
    union all select ${last + length}::bigint, held, active, held, active from (${callCounts(sql, area)}) as now
      where not exists (select from closing)
    order by at`;
  const items = [];
  let at = first;
  for (const row of rows) {
    for (; at <= Math.min(row.at, last); at += length) {
      const [peakHeld, peakActive] = at === row.at ? [row.peakHeld, row.peakActive] : [row.held, row.active];
      items.push({ at: iso(at), peakHeld, peakActive });
    }
  }
  return items;
}
