import type { ISql } from 'postgres';
import type { CallView, Timer } from '#core/engine';
import { iso, isoOrNull, pageOf, type Paging } from './page.ts';

/** A time, a subscriber, and what tells apart that subscriber's items of one instant. */
type TimeKey = [number, string, string];

export interface ActivityFilter extends Paging<TimeKey> {
  area?: number;
  subscriber?: string;
}

interface Line<Item> {
  time: number;
  subscriber: string;
  area: number | null;
  name: string;
  item: Item;
}

/** Each list of `activity`, the column that has its earliest time, and the members of its items. */
const LISTS = {
  calls: { earliest: 'held_since', time: 'heldSince' },
  timers: { earliest: 'deadline', time: 'due' },
};

/**
 * The items of every subscriber's list, earliest first. Parsing JSON is the costly part, so it is done only for rows
 * that can have an item on this page: those whose earliest item is before it, and the next ones in order of time.
 */
async function earliestFirst<Item>(sql: ISql, list: keyof typeof LISTS, filter: ActivityFilter & { name?: string }) {
  const { area, subscriber, name, after: [time, who, which] = [-1, '', ''], limit } = filter;
  const earliest = sql.identifier(LISTS[list].earliest);
  const items = sql.identifier(list);
  const rows = sql`
    select subscriber, area, ${items} as items from projections.activity where true
      ${area === undefined ? sql`` : sql`and area = ${area}`}
      ${subscriber === undefined ? sql`` : sql`and subscriber = ${subscriber}`}
      ${name === undefined ? sql`` : sql`and strpos(${items}, ${`"name":${JSON.stringify(name)}`}) > 0`}`;
  const lines = await sql<Line<Item>[]>`
    select * from (
      select (item ->> ${LISTS[list].time}::text)::bigint as time, subscriber, area, item,
        concat(item ->> 'name', item ->> 'call', '#', place) collate "C" as name
      from (
        ${rows} and (${earliest}, subscriber) <= (${time}::bigint, ${who}::text)
        union all (
          ${rows} and (${earliest}, subscriber) > (${time}::bigint, ${who}::text)
          ${name === undefined ? sql`order by ${earliest}, subscriber limit ${limit + 1}` : sql``})
      ) as near, json_array_elements(items::json) with ordinality as listed (item, ordinal),
        lateral (select case when item ->> 'call' is null then ordinal end) as unnamed (place)
      ${name === undefined ? sql`` : sql`where item ->> 'name' = ${name}`}
    ) as line
    where time is not null and (time, subscriber, name) > (${time}::bigint, ${who}::text, ${which}::text)
    order by time, subscriber, name limit ${limit + 1}`;
  return pageOf(lines, limit, (line): TimeKey => [line.time, line.subscriber, line.name]);
}

export async function listHeldCalls(sql: ISql, filter: ActivityFilter) {
  const { items, next } = await earliestFirst<CallView>(sql, 'calls', filter);
  const held = items.map(({ subscriber, area, time, item: { call, callId, otherParty, heldByOther } }) => {
    return { subscriber, area, call, callId, otherParty, since: iso(time), heldByOther };
  });
  return { items: held, next };
}

export const timerOf = ({ name, call, due }: Timer) => ({ name, call: call ?? null, due: iso(due) });

export async function listTimers(sql: ISql, filter: ActivityFilter & { name?: string }) {
  const { items, next } = await earliestFirst<Timer>(sql, 'timers', filter);
  return { items: items.map(({ subscriber, area, item }) => ({ subscriber, area, ...timerOf(item) })), next };
}

export const halfCallOf = ({ call, callId, otherParty, phase, heldSince, heldByOther, channel }: CallView) => ({
  call,
  callId,
  otherParty,
  phase,
  heldSince: isoOrNull(heldSince),
  heldByOther,
  channel,
});

export interface Activity {
  subscriber: string;
  area: number | null;
  calls: CallView[];
  transits: string[];
}

export async function activityOf(sql: ISql, subscribers: string[]): Promise<Activity[]> {
  return sql<Activity[]>`
    select subscriber, area, calls::json, transits::json from projections.activity
    where subscriber = any(${subscribers}::text[]) order by subscriber`;
}

/** A call counts once, though both of its halves may be here. It is in an area if one of them is. */
export const callCounts = (sql: ISql, area?: number) => sql<{ setup: number; active: number; held: number }[]>`
    select count(*) filter (where not held and not connected and not clearing) as setup,
      count(*) filter (where not held and connected) as active, count(*) filter (where held) as held
    from (
      select bool_or("heldSince" is not null or "heldByOther") as held, bool_and(phase = 'connected') as connected,
        bool_or(phase = 'clearing') as clearing
      from projections.activity,
        json_to_recordset(calls::json) as half (call text, phase text, "heldSince" bigint, "heldByOther" boolean)
      group by call collate "C" ${area === undefined ? sql`` : sql`having bool_or(area = ${area})`}) as live`;

export async function countCalls(sql: ISql) {
  const [counts] = await callCounts(sql);
  return counts ?? { setup: 0, active: 0, held: 0 };
}
