import type { ISql } from 'postgres';
import { expiredUpTo, positionAt, positionBefore } from '#log/entries';
import { key } from '../statement.ts';
import { describeCalls } from './call-details.ts';
import { type Fragment, marksBetween, marksOf, nearest } from './packed.ts';
import { pageOf, type Paging } from './page.ts';

export interface CallFilter extends Paging<number> {
  live?: boolean;
  subscriber?: string;
  /** The calls that overlap this period, or with `begun` only those that began in it. */
  since?: number;
  until?: number;
  begun?: boolean;
}

/** Beginnings below the position `after`, and above `above`. */
type Search = Pick<CallFilter, 'live' | 'subscriber' | 'limit'> & { after: number; above: number };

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

const whose = (sql: ISql, subscriber: string | undefined) => (mark: Fragment) =>
  subscriber === undefined ? sql`` : sql`and ${mark}.subscriber = ${subscriber}`;

function beginnings(sql: ISql, { live, subscriber, after, above, limit }: Search) {
  if (live && subscriber === undefined) {
    return sql<Beginning[]>`
      select call, position from (
        select call, position from projections.call_marks where mark = 'began' and position < ${after} and position > ${above}
        order by position desc limit ${RECENT}) as m
      where position = (${firstMark(sql)}) and ${isLive(sql)} order by position desc limit ${limit + 1}`;
  }
  // A subscriber's calls are ordered by when they joined each. For the called party that is after the call began.
  const own = whose(sql, subscriber);
  const ofSubscriber = subscriber !== undefined && {
    key: () => sql`${subscriber}::text`,
    unpacked: () => sql`
      select mark.* from (
        select position from log where subscriber = any(array[${subscriber}::text]) and position < ${after} and position > ${above}
        order by subscriber desc, position desc offset 0) as stream,
      lateral (select * from projections.call_marks where position = stream.position offset 0) as mark
      union all (
        select * from projections.call_marks
        where position <= ${expiredUpTo(sql)} and position < ${after} and position > ${above} order by position desc)`,
  };
  return sql<Beginning[]>`select call, position from ${nearest(sql, 'call_marks', {
    from: () => sql`${after}::bigint`,
    towards: 'older',
    above,
    where: () => sql`case when mark = 'began' ${own(sql`m`)}
      then position = (${firstMark(sql)} ${own(sql`first`)}) ${live === undefined ? sql`` : sql`and ${isLive(sql)} = ${live}`} end`,
    limit: limit + 1,
    ...ofSubscriber,
  })} as found order by position desc`;
}

/** Finds live calls from the subscribers who have one now, since an old one may lie behind many that have ended. */
const liveBeginnings = (sql: ISql, { after, above, limit }: Search) => sql<Beginning[]>`
  select * from (
    select call, (${firstMark(sql)}) as position from (
      select (half ->> 'call') collate "C" as call from projections.activity, json_array_elements(calls::json) as half
      union select json_array_elements_text(transits::json) from projections.activity) as m
    offset 0) as live
  where position < ${after} and position > ${above} order by position desc limit ${limit + 1}`;

/** The calls that stood just after the position `above`: those of the hour's turn, and those that have begun since. */
function standing(sql: ISql, { live, subscriber, after, above, limit }: Search) {
  const own = whose(sql, subscriber);
  const stands = () => sql`count(*) filter (where mark = 'began') > count(*) filter (where mark = 'ended')`;
  return sql<Beginning[]>`
    with turn as (
      select position, calls from projections.standing_calls where position <= ${above + 1} order by position desc limit 1)
    select call, position from (
      select unnest(string_to_array(calls, ' ')) collate "C" as call from turn
      union select call from ${marksBetween(sql, () => sql`coalesce((select position - 1 from turn), 0)`, above)} as recent
        where true ${own(sql`recent`)} group by call having ${stands()}) as m,
    lateral (
      select min(position) filter (where mark = 'began') as position from ${ownMarks(sql)} as own
      where position <= ${above} ${own(sql`own`)} having ${stands()}) as first
    where position < ${after} ${live === undefined ? sql`` : sql`and ${isLive(sql)} = ${live}`}
    order by position desc limit ${limit + 1}`;
}

/** Newest first. */
export async function listCalls(sql: ISql, filter: CallFilter) {
  const { since, until, begun, live, subscriber, limit } = filter;
  const after = Math.min(
    filter.after ?? Number.MAX_SAFE_INTEGER,
    until === undefined ? Infinity : (await positionAt(sql, until)) + 1,
  );
  const search = { live, subscriber, limit, after, above: since === undefined ? 0 : await positionBefore(sql, since) };
  let found: Beginning[] = await beginnings(sql, search);
  if (live && subscriber === undefined && found.length <= limit) found = await liveBeginnings(sql, search);
  if (search.above > 0 && !begun && found.length <= limit) found = [...found, ...(await standing(sql, search))];
  const { items, next } = pageOf(found, limit, ({ position }) => position);
  const names = items.map(({ call }) => call);
  return { items: await describeCalls(sql, names), next };
}

export const findCall = async (sql: ISql, call: string) => (await describeCalls(sql, [key(call)]))[0];
