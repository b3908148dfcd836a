import type { ISql } from 'postgres';
import type { Settings } from '#core/engine';
import { digitGroups, tidy } from '#typed';

const ITSI = /^\d+-\d+-\d+$/;

/** `49…` and `0049…` are one telephone number, and a subscription may have either. */
function storedNumbers(number: string): string[] {
  const digits = number.replace(/^(\+|00)/, '');
  return [digits, `00${digits}`];
}

/** What an identity may stand for, as a person types it. */
export interface Reading {
  /** ITSIs or IMSIs, or their beginnings. */
  identities: string[];
  numbers: string[];
}

export function readIdentity(typed: string, { kind, network, peers }: Settings): Reading {
  const groups = digitGroups(typed);
  const digits = groups.join('');
  const numbers = digits === '' ? [] : storedNumbers(digits);
  if (tidy(typed).startsWith('+') || digits === '') return { identities: [], numbers };
  const parts = groups.map((group) => group.replace(/^0+(?=\d)/, '')).join('-');
  if (kind === 'gsm') return { identities: ITSI.test(parts) ? [digits, parts] : [digits], numbers };
  if (groups.length > 1) return { identities: [parts], numbers };
  return { identities: [network, ...peers.map((peer) => peer.network)].map((home) => `${home}-${parts}`), numbers };
}

/** The subscriptions of these subscribers, and of those who have these telephone numbers. */
export async function subscriptionsOf(sql: ISql, subscribers: string[], numbers: string[]) {
  return sql<{ subscriber: string; subscription: { msisdn?: string } }[]>`
    select found.* from unnest(${subscribers}::text[]) as wanted, lateral (
      select subscriber, subscription from projections.subscribers
      where subscriber = wanted and subscription is not null offset 0) as found
    union all
    select found.* from unnest(${[...new Set(numbers.flatMap(storedNumbers))]}::text[]) as wanted, lateral (
      select subscriber, subscription from projections.subscribers
      where subscription ->> 'msisdn' = wanted offset 0) as found`;
}

/** A party to calls: the subscribers here that it is, and each name that a half-call may have for it. */
export async function partyNamed(sql: ISql, typed: string, settings: Settings) {
  const reading = readIdentity(typed, settings);
  // A bare SSI is one of this network's, as on the air.
  const identities = settings.kind === 'tetra' ? reading.identities.slice(0, 1) : reading.identities;
  const found = await subscriptionsOf(sql, identities, reading.numbers);
  const subscribers = [...new Set([...identities, ...found.map(({ subscriber }) => subscriber)])];
  const numbers = [...reading.numbers, ...found.flatMap(({ subscription }) => subscription.msisdn ?? [])];
  const dialled = numbers.flatMap(storedNumbers).flatMap((number) => [number, `+${number}`]);
  const names = [...subscribers, ...subscribers.map((itsi) => itsi.replaceAll('-', '*')), ...dialled];
  return { subscribers, names: [...new Set(names)] };
}
