import type { ISql } from 'postgres';
import type { Mark, Recovery } from '#core/engine';
import type { SubscriberCalls } from './load.ts';

type Cursor = { link: string; name: string; incarnation: number; seq: number; at: number | null };
type Busy = [subscriber: string, area: number | null, channels: number, deadline: number | null, awaits: boolean];

/** What a new writer needs of the projections. None of it grows with the log or with idle subscribers. */
export async function recoverProjections(sql: ISql): Promise<Omit<Recovery, 'head'>> {
  const [cursors, marks, areas, busy] = await Promise.all([
    sql<Cursor[]>`select link, name, incarnation, seq, sent_at as at from projections.cursors`,
    sql<{ mark: string }[]>`select mark from projections.lineage order by key`,
    sql<{ area: number; taken: boolean; identifiers: number[] }[]>`
      select area, subscriber is not null as taken, array_agg(identifier order by position, identifier) as identifiers
      from projections.identifiers group by 1, 2`,
    sql`select subscriber, area, channels, deadline, awaits_identifier from projections.activity`.values(),
  ]);
  const of = (link: string) => cursors.filter((cursor) => cursor.link === link);
  return {
    stations: new Map(of('station').map(({ name, seq }) => [name, seq])),
    received: new Map(
      of('received').map(({ name, incarnation, seq, at }) => [name, { incarnation, seq, at: at ?? undefined }]),
    ),
    sent: new Map(of('sent').map(({ name, seq }) => [name, seq])),
    expiredUpTo: of('expired')[0]?.seq,
    identifiers: areas.flatMap(({ area, taken, identifiers }) =>
      identifiers.map((identifier) => ({ area, identifier, taken })),
    ),
    busy: (busy as unknown as Busy[]).map(([subscriber, area, channels, deadline, awaitsIdentifier]) => ({
      subscriber,
      area: area ?? undefined,
      channels,
      deadline: deadline ?? undefined,
      awaitsIdentifier,
    })),
    lineage: marks.map(({ mark }) => JSON.parse(mark) as Mark),
  };
}

/** The subscribers who have a call, for `Projector.resume`. */
export const recoverCalls = async (sql: ISql): Promise<SubscriberCalls[]> =>
  (
    await sql<{ subscriber: string; area: number | null; calls: string; transits: string }[]>`
    select subscriber, area, calls, transits from projections.activity`
  ).map(({ subscriber, area, calls, transits }) => ({
    subscriber,
    area: area ?? undefined,
    calls: JSON.parse(calls) as SubscriberCalls['calls'],
    transits: JSON.parse(transits) as string[],
  }));

/** See `Store.involved`. Those with calls come first. */
export async function involvedSubscribers(sql: ISql, homePrefix: string): Promise<string[]> {
  const [active, away] = await Promise.all([
    sql<{ subscriber: string }[]>`select subscriber from projections.activity`,
    sql<{ subscriber: string }[]>`
      select subscriber from projections.subscribers
      where visiting is not null or (area is not null and not starts_with(subscriber, ${homePrefix}))`,
  ]);
  return [...new Set([...active, ...away].map(({ subscriber }) => subscriber))];
}
