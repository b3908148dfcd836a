import type { ISql } from 'postgres';
import type { Settings } from '#core/engine';
import { activityOf } from './activity.ts';
import { partyNamed } from './identities.ts';
import { marksOf } from './packed.ts';
import { isoOrNull } from './page.ts';

/**
 * Who has a party on hold. A holder in this network is found from their own half-call, wherever the party is. A holder
 * in another network is found only from the party's half-call, which does not record when the hold began.
 */
export async function holdersOf(sql: ISql, settings: Settings, typed: string) {
  const { subscribers, names } = await partyNamed(sql, typed, settings);
  const present = await activityOf(sql, subscribers);
  const own = present.flatMap(({ subscriber, calls }) =>
    calls.flatMap((half) => (half.heldByOther ? { ...half, subscriber } : [])),
  );
  const marked = await sql<{ subscriber: string }[]>`
    select subscriber from ${marksOf(sql, () => sql`${own.map(({ call }) => call)}::text[]`)} as marks`;
  // If the party's half-calls are here, they name every holder. Otherwise all subscribers who hold a call are searched.
  const naming = present.some(({ calls }) => calls.length > 0)
    ? []
    : await sql<{ subscriber: string }[]>`
    select subscriber from projections.activity
    where held > 0 and calls like any(${names.map((name) => `%"otherParty":"${name}"%`)}::text[])`;
  const candidates = await activityOf(
    sql,
    [...marked, ...naming].map(({ subscriber }) => subscriber),
  );

  const here = candidates.flatMap(({ subscriber, calls }) =>
    calls.flatMap(({ call, otherParty, heldSince }) => {
      const held = own.find((half) => half.call === call && half.subscriber !== subscriber);
      if (heldSince === undefined || !(held || names.includes(otherParty))) return [];
      return { holder: subscriber, party: held?.subscriber ?? otherParty, call, since: isoOrNull(heldSince) };
    }),
  );
  const elsewhere = own
    .filter((half) => !here.some(({ call }) => call === half.call))
    .map(({ otherParty, subscriber, call }) => ({ holder: otherParty, party: subscriber, call, since: null }));
  return [...here.sort((a, b) => String(a.since).localeCompare(String(b.since))), ...elsewhere];
}
