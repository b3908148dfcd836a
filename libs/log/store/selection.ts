import type { ISql } from 'postgres';
import { key } from '#log/projections';
import { lastPosition, type LogEntry, PAGE, paged } from './entries.ts';

/** Every part that is given must hold. */
export interface LogFilter {
  /** Positions: above `after`, and not above `upTo`. */
  after?: number;
  upTo?: number;
  /** Times, both included. */
  since?: number;
  until?: number;
  /** One, or any of several. */
  subscriber?: string | string[];
  /** The rows that name the call. */
  call?: string;
  /** The rows whose event has one of these types. */
  types?: string[];
  /** The rows whose event has this reason. */
  reason?: string;
  newestFirst?: boolean;
  /** The most rows. */
  limit?: number;
}

/** Not 0: an audit must also see a row that someone has put before the first. */
const START = Number.MIN_SAFE_INTEGER;

/** How many positions one query searches for a type. */
const STRIDE = 20_000;
const MINUTES = 200;

/** A binary search by the primary key, since time never goes back. */
export async function positionAt(sql: ISql, time: number): Promise<number> {
  const [found] = await sql<{ low: number }[]>`
    with recursive search (low, high) as (
      select 0::bigint, coalesce(max(position), 0) from log
      union all
      select case when early then middle else low end, case when early then high else middle - 1 end
      from search,
        lateral (select (low + high + 1) / 2 as middle) as split,
        lateral (select at <= ${Math.floor(time)} as early from log where position >= middle order by position limit 1) as probe
      where low < high)
    select max(low) as low from search`;
  return found?.low ?? 0;
}

/** A stretch of the log that may hold wanted rows: in the streams of some subscribers, or in all. */
interface Stretch {
  after: number;
  upTo: number;
  subscribers?: string[];
}

async function stretchOfCall(sql: ISql, call: string, { after, upTo, subscribers }: Stretch): Promise<Stretch[]> {
  const streams = await sql<{ subscriber: string; first: number; last: number; open: boolean }[]>`
    select subscriber, min(position) as first, max(position) as last,
      count(*) filter (where mark = 'began') > count(*) filter (where mark = 'ended') as open
    from projections.call_marks where call = ${key(call)} group by subscriber`;
  const wanted = streams.filter(({ subscriber }) => subscribers?.includes(subscriber) ?? true);
  if (wanted.length === 0) return [];
  return [
    {
      after: Math.max(after, Math.min(...wanted.map(({ first }) => first - 1))),
      upTo: Math.min(upTo, Math.max(...wanted.map(({ last, open }) => (open ? upTo : last)))),
      subscribers: wanted.map(({ subscriber }) => subscriber),
    },
  ];
}

/** The counts by minute say where a type or a reason occurs, so a rare one is found without reading the log. */
async function* stretchesOfKinds(sql: ISql, filter: LogFilter, { after, upTo }: Stretch): AsyncGenerator<Stretch> {
  const { types, reason, newestFirst } = filter;
  const minutes = paged<{ minute: number; first: number; last: number }>(
    (previous) => sql<{ minute: number; first: number; last: number }[]>`
      select minute, min(first_position) as first, max(last_position) as last from projections.event_counts
      where minute > coalesce((select at - 60000 from log where position = ${after}), -1)
        and last_position > ${after} and first_position <= ${upTo}
        ${types ? sql`and type = any(${types.map(key)}::text[])` : sql``}
        ${reason === undefined ? sql`` : sql`and reason = ${key(reason)}`}
        ${previous ? sql`and minute ${newestFirst ? sql`<` : sql`>`} ${previous.minute}` : sql``}
      group by minute order by minute ${newestFirst ? sql`desc` : sql``} limit ${MINUTES}`,
    MINUTES,
  );
  for await (const page of minutes) {
    for (const { first, last } of page) {
      const stretches: Stretch[] = [];
      const end = Math.min(last, upTo);
      for (let start = Math.max(first - 1, after); start < end; start += STRIDE) {
        stretches.push({ after: start, upTo: Math.min(start + STRIDE, end) });
      }
      yield* newestFirst ? stretches.reverse() : stretches;
    }
  }
}

function entriesIn(sql: ISql, { after, upTo, subscribers }: Stretch, filter: LogFilter, size: number) {
  const { call, types, reason, newestFirst } = filter;
  // These search the text: PostgreSQL's JSON operators fail on some valid JSON, such as \u0000.
  const ofCall = call === undefined ? sql`` : sql`and strpos(body, ${`"call":${JSON.stringify(call)}`}) > 0`;
  const ofType = types
    ? sql`and split_part(split_part(body, '"event":{"type":"', 2), '"', 1) = any(${types}::text[])`
    : sql``;
  const toEndOfEvent = sql`split_part(split_part(body, '},"input":{', 1), '},"decision":', 1)`;
  const ofReason =
    reason === undefined ? sql`` : sql`and strpos(${toEndOfEvent}, ${`"reason":${JSON.stringify(reason)}`}) > 0`;
  return paged<LogEntry>((last) => {
    const [low, high] = newestFirst ? [after, last ? last.position - 1 : upTo] : [last?.position ?? after, upTo];
    const columns = sql`select position, at, subscriber, hash, body from log`;
    const wanted = sql`position > ${low} and position <= ${high} ${ofCall} ${ofType} ${ofReason}`;
    const first = sql`order by position ${newestFirst ? sql`desc` : sql``} limit ${size}`;
    if (!subscribers) return sql<LogEntry[]>`${columns} where ${wanted} ${first}`;
    return sql<LogEntry[]>`
      select entry.* from unnest(${subscribers}::text[]) as stream, lateral (
        ${columns} where subscriber = stream and ${wanted} ${first}
      ) as entry ${first}`;
  }, size);
}

export async function* selectEntries(sql: ISql, filter: LogFilter): AsyncGenerator<LogEntry[]> {
  const { since, until, subscriber, call, types, reason } = filter;
  const whole: Stretch = {
    after: Math.max(filter.after ?? START, since === undefined ? START : await positionAt(sql, since - 1)),
    upTo: Math.min(filter.upTo ?? Infinity, await (until === undefined ? lastPosition(sql) : positionAt(sql, until))),
    subscribers: subscriber === undefined ? undefined : [subscriber].flat(),
  };
  let stretches: Iterable<Stretch> | AsyncIterable<Stretch> = [whole];
  if (call !== undefined) stretches = await stretchOfCall(sql, call, whole);
  else if ((types ?? reason) && subscriber === undefined) stretches = stretchesOfKinds(sql, filter, whole);

  let left = filter.limit ?? Infinity;
  if (left < 1) return;
  for await (const stretch of stretches) {
    for await (const page of entriesIn(sql, stretch, filter, Math.min(left + 1, PAGE))) {
      yield page.length > left ? page.slice(0, left) : page;
      left -= page.length;
      if (left <= 0) return;
    }
  }
}
