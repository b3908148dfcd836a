import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '#core/engine';
import { Changes } from './changes.ts';
import { type Entry, merge, numberOf } from './entry.ts';
import { isOurImsi } from './identity.ts';
import { BadFleet, type Problem } from './problems.ts';
import type { Fleet } from './read.ts';

/** The stored subscribers who have one of these identities, or one of these telephone numbers. */
export type Lookup = (
  subscribers: string[],
  numbers: string[],
) => Promise<Pick<Entry, 'subscriber' | 'subscription'>[]>;

export interface Plan {
  /** The new and the changed, in an order in which no number is claimed before it is given up. */
  orders: Entry[];
  new: number;
  changed: number;
  unchanged: number;
  changes: Changes;
}

const LOOKUP_SIZE = 2000;

/** `owners` has the present owner of each number that is to pass to another subscriber. */
function inTurn(orders: Entry[], owners: Map<Entry, string>, problems: Problem[]): Entry[] {
  if (owners.size === 0) return orders;
  const heirs = new Map([...owners].map(([heir, owner]) => [owner, heir]));
  const ordered = orders.filter((entry) => !owners.has(entry));
  for (const { subscriber } of ordered) {
    const heir = heirs.get(subscriber);
    if (heir && heirs.delete(subscriber)) ordered.push(heir);
  }
  const changing = new Set(orders.map(({ subscriber }) => subscriber));
  for (const [owner, { line, subscription }] of heirs) {
    const remedy = changing.has(owner) ? ', whose new number is not free either: import a spare number first' : '';
    problems.push({ line, column: 'msisdn', message: `${subscription.msisdn} belongs to ${owner}${remedy}` });
  }
  return ordered;
}

/** Compares a fleet with what is stored. Throws `BadFleet` unless all of it can be imported. */
export async function planImport(fleet: Fleet, settings: Settings, lookup: Lookup): Promise<Plan> {
  const { entries, merged } = fleet;
  const problems = [...fleet.problems];
  const plan: Plan = { orders: [], new: 0, changed: 0, unchanged: 0, changes: new Changes(settings.kind) };
  const owners = new Map<Entry, string>();
  for (let start = 0; start < entries.length; start += LOOKUP_SIZE) {
    const some = entries.slice(start, start + LOOKUP_SIZE);
    const stored = await lookup(
      some.map(({ subscriber }) => subscriber),
      some.flatMap(({ subscription }) => subscription.msisdn ?? []),
    );
    const subscriptions = new Map(stored.map(({ subscriber, subscription }) => [subscriber, subscription]));
    // Visitors are left out: their numbers are given out by their home networks.
    const numbered = stored.filter(
      ({ subscriber, subscription }) => subscription.msisdn && isOurImsi(subscriber, settings),
    );
    const ownerOf = new Map(numbered.map(({ subscriber, subscription }) => [numberOf(subscription), subscriber]));
    for (const given of some) {
      const before = subscriptions.get(given.subscriber);
      const entry = merged ? merge(given, before, { settings, merged, problems }) : given;
      if (!entry) continue;
      const verdict = !before ? 'new' : isDeepStrictEqual(before, entry.subscription) ? 'unchanged' : 'changed';
      plan[verdict]++;
      if (verdict === 'unchanged') continue;
      plan.orders.push(entry);
      plan.changes.add(entry, before);
      const owner = ownerOf.get(numberOf(entry.subscription));
      if (owner !== undefined && owner !== entry.subscriber) owners.set(entry, owner);
    }
  }
  plan.orders = inTurn(plan.orders, owners, problems);
  if (problems.length > 0) throw new BadFleet(problems);
  return plan;
}
