import type { ISql } from 'postgres';
import { key } from '../statement.ts';
import { describeCalls } from './call-details.ts';
import { pageOf, type Paging } from './page.ts';

export interface CallFilter extends Paging<number> {
  live?: boolean;
  subscriber?: string;
}

/** A call, and the position at which it first came to this network. */
interface Beginning {
  call: string;
  position: number;
}

/** Live calls are first looked for among this many of the newest beginnings, and then with `liveBeginnings`. */
const RECENT = 5000;

const firstMark = (sql: ISql) => sql`
  select min(position) from projections.call_marks as first where first.call = m.call and first.mark = 'began'`;

const isLive = (sql: ISql) => sql`(
  select count(*) filter (where mark = 'began') > count(*) filter (where mark = 'ended')
  from projections.call_marks as own where own.call = m.call)`;

function beginnings(sql: ISql, { live, subscriber, after = Number.MAX_SAFE_INTEGER, limit }: CallFilter) {
  const state = live === undefined ? sql`` : sql`and ${isLive(sql)} = ${live}`;
  if (subscriber === undefined) {
    return sql<Beginning[]>`
      select call, position from (
        select call, position from projections.call_marks where mark = 'began' and position < ${after}
        order by position desc ${live ? sql`limit ${RECENT}` : sql`offset 0`}) as m
      where position = (${firstMark(sql)}) ${state} order by position desc limit ${limit + 1}`;
  }
  // A subscriber's calls are ordered by when they joined each. For the called party that is after the call began.
  return sql<Beginning[]>`
    select m.call, m.position from (
      select position from log where subscriber = any(array[${subscriber}::text]) and position < ${after}
      order by subscriber desc, position desc offset 0) as stream,
    lateral (select call, position from projections.call_marks
      where mark = 'began' and position = stream.position offset 0) as m
    where m.position = (${firstMark(sql)} and first.subscriber = ${subscriber}) ${state} limit ${limit + 1}`;
}

/** Finds live calls from the subscribers who have one now, since an old one may lie behind many that have ended. */
const liveBeginnings = (sql: ISql, { after = Number.MAX_SAFE_INTEGER, limit }: CallFilter) => sql<Beginning[]>`
  select * from (
    select call, (${firstMark(sql)}) as position from (
      select (half ->> 'call') collate "C" as call from projections.activity, json_array_elements(calls::json) as half
      union select json_array_elements_text(transits::json) from projections.activity) as m
    offset 0) as live
  where position < ${after} order by position desc limit ${limit + 1}`;

/** Newest first. */
export async function listCalls(sql: ISql, filter: CallFilter) {
  let found: Beginning[] = await beginnings(sql, filter);
  if (filter.live && filter.subscriber === undefined && found.length <= filter.limit) {
    found = await liveBeginnings(sql, filter);
  }
  const { items, next } = pageOf(found, filter.limit, ({ position }) => position);
  const names = items.map(({ call }) => call);
  return { items: await describeCalls(sql, names), next };
}

export const findCall = async (sql: ISql, call: string) => (await describeCalls(sql, [key(call)]))[0];
