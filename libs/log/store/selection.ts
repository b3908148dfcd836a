import type { ISql } from 'postgres';
import {
  entriesAt,
  lastPosition,
  type LogEntry,
  PAGE,
  paged,
  positionAt,
  positionBefore,
  requireKept,
  cutOf,
  readEntries,
  type Wanted,
} from '#log/entries';
import { key, marksOf } from '#log/projections';
import { projectionsAreCurrent } from './layout.ts';

/** Every part that is given must hold, and no bound may lie among expired rows. */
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
  /** A packed row's hash may be left empty, which saves most of the work of reading a stream. */
  unhashed?: boolean;
}

/** Not 0: an audit must also see a row that someone has put before the first. */
const START = Number.MIN_SAFE_INTEGER;

/** How many positions one query searches for a type. */
const STRIDE = 20_000;
const MINUTES = 200;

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
    from ${marksOf(sql, () => sql`array[${key(call)}::text]`)} as marks group by subscriber`;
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
  const start = (await entriesAt(sql, [after])).get(after)?.at ?? 0;
  const minutes = paged<{ minute: number; first: number; last: number }>(
    (previous) => sql<{ minute: number; first: number; last: number }[]>`
      select minute, min(first_position) as first, max(last_position) as last from projections.event_counts
      where minute > ${start - 60_000}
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

/** These search the text: PostgreSQL's JSON operators fail on some valid JSON, such as \u0000. */
function conditionOf(sql: ISql, { call, types, reason }: LogFilter): Wanted['condition'] {
  if ((call ?? types ?? reason) === undefined) return undefined;
  const ofCall = call === undefined ? '' : `"call":${JSON.stringify(call)}`;
  const ofReason = reason === undefined ? '' : `"reason":${JSON.stringify(reason)}`;
  const toEndOfEvent = () => sql`split_part(split_part(body, '},"input":{', 1), '},"decision":', 1)`;
  return {
    sql: () => sql`strpos(body, ${ofCall}) > 0
      ${types ? sql`and split_part(split_part(body, '"event":{"type":"', 2), '"', 1) = any(${types}::text[])` : sql``}
      ${ofReason ? sql`and strpos(${toEndOfEvent()}, ${ofReason}) > 0` : sql``}`,
    holds: ({ body }) =>
      body.includes(ofCall) &&
      (!types || types.includes(/"event":\{"type":"([^"]*)/.exec(body)?.[1] ?? '')) &&
      (!ofReason || (body.split(/\},"input":\{|\},"decision":/, 1)[0] ?? '').includes(ofReason)),
  };
}

export async function* selectEntries(sql: ISql, filter: LogFilter): AsyncGenerator<LogEntry[]> {
  const { since, until, subscriber, call, types, reason, newestFirst, unhashed } = filter;
  const condition = conditionOf(sql, filter);
  requireKept(await cutOf(sql), { places: [filter.after, filter.upTo] });
  const whole: Stretch = {
    after: Math.max(filter.after ?? START, since === undefined ? START : await positionBefore(sql, since)),
    upTo: Math.min(filter.upTo ?? Infinity, await (until === undefined ? lastPosition(sql) : positionAt(sql, until))),
    subscribers: subscriber === undefined ? undefined : [subscriber].flat(),
  };
  let stretches: Iterable<Stretch> | AsyncIterable<Stretch> = [whole];
  if (call !== undefined) {
    // Until a writer has rebuilt them, as after an upgrade, the projections could miss rows.
    if (await projectionsAreCurrent(sql)) stretches = await stretchOfCall(sql, call, whole);
  } else if ((types ?? reason) && subscriber === undefined) stretches = stretchesOfKinds(sql, filter, whole);

  let left = filter.limit ?? Infinity;
  if (left < 1) return;
  for await (const stretch of stretches) {
    for await (const page of readEntries(sql, {
      ...stretch,
      condition,
      newestFirst,
      unhashed,
      size: Math.min(left + 1, PAGE),
    })) {
      yield page.length > left ? page.slice(0, left) : page;
      left -= page.length;
      if (left <= 0) return;
    }
  }
}
