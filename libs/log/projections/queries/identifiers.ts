import type { ISql } from 'postgres';
import type { Settings } from '#core/engine';
import { lastPosition, positionAt } from '#log/entries';
import { type Fragment, nearest } from './packed.ts';
import { iso, isoOrNull, pageOf, type Paging } from './page.ts';

interface Use {
  area: number;
  identifier: number;
  subscriber: string;
  call: string;
  since: number;
  until: number | null;
}

const useOf = ({ since, until, ...use }: Use) => ({ ...use, since: iso(since), until: isoOrNull(until) });

/** The identifiers that are taken now. */
export async function listIdentifiers(sql: ISql, filter: Paging<[number, number]> & { area?: number }) {
  const { area, after: [lastArea, lastIdentifier] = [-1, -1], limit } = filter;
  const taken = await sql<(Omit<Use, 'since' | 'until'> & { at: number })[]>`
    select area, identifier, subscriber, call, at from projections.identifiers
    where subscriber is not null and (area, identifier) > (${lastArea}::bigint, ${lastIdentifier}::bigint)
      ${area === undefined ? sql`` : sql`and area = ${area}`}
    order by area, identifier limit ${limit + 1}`;
  const uses = taken.map(({ at, ...use }) => ({ ...use, since: at, until: null }));
  return pageOf(uses.map(useOf), limit, (use): [number, number] => [use.area, use.identifier]);
}

/** Who had an identifier at a time, in one area or in each that there has ever been. */
export async function identifierAt(sql: ISql, identifier: number, { area, at }: { area?: number; at?: number }) {
  const position = at === undefined ? await lastPosition(sql) : await positionAt(sql, at);
  const change = (towards: 'older' | 'newer', from: () => Fragment) =>
    nearest(sql, 'identifier_history', {
      from,
      towards,
      key: () => sql`areas.area || '/' || ${identifier}::int`,
      where: () => sql`m.area = areas.area and m.identifier = ${identifier}`,
      limit: 1,
      unpacked: (inOrder) =>
        inOrder(
          sql`(select * from projections.identifier_history where area = areas.area and identifier = ${identifier})`,
        ),
    });
  const uses = await sql<Use[]>`
    with recursive areas (area) as (
      select min(area) from projections.identifiers
      union all
      select (select min(area) from projections.identifiers where area > areas.area) from areas where area is not null)
    select areas.area, latest.identifier, latest.subscriber, latest.call, latest.at as since,
      (select at from ${change('newer', () => sql`latest.position`)} as next) as until
    from areas, lateral ${change('older', () => sql`${position + 1}::bigint`)} as latest
    where latest.taken ${area === undefined ? sql`` : sql`and areas.area = ${area}`} order by areas.area`;
  return uses.map(useOf);
}

interface AreaUse {
  area: number;
  registered: number;
  identifiers: number;
  channels: number;
  held: number;
  waiting: number;
}

/** Each configured area, and any that the configuration has lost while it is still in use. */
export async function listAreas(sql: ISql, { areas, kind }: Settings) {
  const uses = await sql<AreaUse[]>`
    select area, coalesce(registered, 0) as registered, coalesce(identifiers, 0) as identifiers,
      coalesce(channels, 0) as channels, coalesce(held, 0) as held, coalesce(waiting, 0) as waiting
    from unnest(${areas.map(({ id }) => id)}::int[]) as configured (area)
    full join (select area, count(*) as registered from projections.subscribers where area is not null group by area) as s
      using (area)
    full join (select area, count(*) as identifiers from projections.identifiers where subscriber is not null group by area) as i
      using (area)
    full join (
      select area, sum(channels) as channels, sum(held) as held, count(*) filter (where awaits_identifier) as waiting
      from projections.activity where area is not null group by area) as a using (area)
    order by area`;
  const configured = new Map(areas.map((area) => [area.id, area]));
  return uses.map(({ area, registered, identifiers, channels, held, waiting }) => {
    const { callIds, channels: most = null } = configured.get(area) ?? { callIds: undefined, channels: 0 };
    const total = callIds ? callIds.last - callIds.first + 1 : 0;
    return {
      area,
      registered,
      held,
      identifiers: kind === 'gsm' ? null : { used: identifiers, total, waiting },
      channels: { used: channels, total: most },
    };
  });
}
