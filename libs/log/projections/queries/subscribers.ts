import type { ISql } from 'postgres';
import type { Settings } from '#core/engine';
import { streamEntry } from '#log/entries';
import { readIdentity } from './identities.ts';
import { pageOf, type Paging } from './page.ts';

export const WHEREABOUTS = ['registered', 'away', 'detached'] as const;

export interface SubscriberFilter extends Paging<string> {
  search?: string;
  area?: number;
  whereabouts?: (typeof WHEREABOUTS)[number];
  holding?: boolean;
  atLimit?: boolean;
}

interface Found {
  subscriber: string;
  subscription: Record<string, unknown>;
  area: number | null;
  visiting: string | null;
  count: number;
  max: number;
  peak: number;
}

/** Sorted by identity as text, so an exact match comes before the longer identities that start with it. */
export async function listSubscribers(sql: ISql, settings: Settings, filter: SubscriberFilter) {
  const { search, area, whereabouts, holding, atLimit, after = '', limit } = filter;
  const max = sql`coalesce(s.max_held, ${settings.hold.maxHeld}::int)`;
  const place = {
    registered: sql`and s.area is not null`,
    away: sql`and s.visiting is not null`,
    detached: sql`and s.area is null and s.visiting is null`,
  };
  // Those who hold a call are few, so the search for them starts from the small table.
  const amongHolders = (holding || atLimit) && search === undefined;
  const source = amongHolders
    ? sql`(select subscriber, held from projections.activity
             where held > 0 and subscriber > ${after} order by subscriber offset 0) as a
          cross join lateral (select * from projections.subscribers where subscriber = a.subscriber offset 0) as s`
    : sql`projections.subscribers as s
          left join lateral (select held from projections.activity where subscriber = s.subscriber offset 0) as a on true`;
  const select = (condition = sql``) => sql`
    select s.subscriber, s.subscription, s.area, s.visiting, coalesce(a.held, 0) as count, ${max} as max, s.peak
    from ${source}
    where s.subscription is not null and s.subscriber > ${after} ${condition}
      ${area === undefined ? sql`` : sql`and s.area = ${area}`}
      ${whereabouts ? place[whereabouts] : sql``}
      ${holding === undefined ? sql`` : sql`and (coalesce(a.held, 0) > 0) = ${holding}`}
      ${atLimit === undefined ? sql`` : sql`and (coalesce(a.held, 0) >= ${max}) = ${atLimit}`}
    order by ${amongHolders ? sql`a.subscriber` : sql`s.subscriber`} limit ${limit + 1}`;

  const reading = search === undefined ? undefined : readIdentity(search, settings);
  const rows = await (reading
    ? sql<Found[]>`
        select distinct on (subscriber) * from (
          select found.* from unnest(${reading.identities}::text[]) as start,
            lateral (${select(sql`and s.subscriber >= start and s.subscriber < start || '~'`)}) as found
          union all (${select(sql`and s.subscriber = any(array(
            select subscriber from projections.subscribers where subscription ->> 'msisdn' = any(${reading.numbers}::text[])))`)})
        ) as matches order by subscriber limit ${limit + 1}`
    : sql<Found[]>`${select()}`);
  const listed = rows.map(({ count, max, peak, ...rest }) => ({ ...rest, held: { count, max, peak } }));
  return pageOf(listed, limit, ({ subscriber }) => subscriber);
}

export async function countSubscribers(sql: ISql) {
  const [counts] = await sql<{ total: number; registered: number; away: number }[]>`
    select count(*) as total, count(area) as registered, count(visiting) as away
    from projections.subscribers where subscription is not null`;
  return counts ?? { total: 0, registered: 0, away: 0 };
}

/** The times and positions of a subscriber's first and last events, and of those on either side of a position. */
export async function eventsAround(sql: ISql, subscriber: string, position: number) {
  const end = Number.MAX_SAFE_INTEGER;
  const spans = {
    first: { after: 0, upTo: end },
    previous: { after: 0, upTo: position, newestFirst: true },
    next: { after: position, upTo: end },
    last: { after: 0, upTo: end, newestFirst: true },
  };
  const found = await Promise.all(
    Object.entries(spans).map(async ([which, span]) => {
      const entry = await streamEntry(sql, subscriber, span);
      return entry ? [[which, { position: entry.position, at: entry.at }] as const] : [];
    }),
  );
  return new Map(found.flat());
}
