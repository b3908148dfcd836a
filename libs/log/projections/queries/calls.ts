import type { ISql } from 'postgres';
import { key } from '../statement.ts';
import { describeCalls } from './call-details.ts';
import { type Fragment, marksOf, nearest } from './packed.ts';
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

const ownMarks = (sql: ISql) => marksOf(sql, () => sql`array[m.call]`);

const firstMark = (sql: ISql) => sql`select min(position) from ${ownMarks(sql)} as first where first.mark = 'began'`;

const isLive = (sql: ISql) => sql`(
  select count(*) filter (where mark = 'began') > count(*) filter (where mark = 'ended') from ${ownMarks(sql)} as own)`;

function beginnings(sql: ISql, { live, subscriber, after = Number.MAX_SAFE_INTEGER, limit }: CallFilter) {
  if (live && subscriber === undefined) {
    return sql<Beginning[]>`
      select call, position from (
        select call, position from projections.call_marks where mark = 'began' and position < ${after}
        order by position desc limit ${RECENT}) as m
      where position = (${firstMark(sql)}) and ${isLive(sql)} order by position desc limit ${limit + 1}`;
  }
  // A subscriber's calls are ordered by when they joined each. For the called party that is after the call began.
  const own = (mark: Fragment) => (subscriber === undefined ? sql`` : sql`and ${mark}.subscriber = ${subscriber}`);
  const ofSubscriber = subscriber !== undefined && {
    key: () => sql`${subscriber}::text`,
    unpacked: () => sql`
      select mark.* from (
        select position from log where subscriber = any(array[${subscriber}::text]) and position < ${after}
        order by subscriber desc, position desc offset 0) as stream,
      lateral (select * from projections.call_marks where position = stream.position offset 0) as mark`,
  };
  return sql<Beginning[]>`select call, position from ${nearest(sql, 'call_marks', {
    from: () => sql`${after}::bigint`,
    towards: 'older',
    where: () => sql`case when mark = 'began' ${own(sql`m`)}
      then position = (${firstMark(sql)} ${own(sql`first`)}) ${live === undefined ? sql`` : sql`and ${isLive(sql)} = ${live}`} end`,
    limit: limit + 1,
    ...ofSubscriber,
  })} as found order by position desc`;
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
