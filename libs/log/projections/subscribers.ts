import { type Batch, channelsTaken, heldCalls, nextTimer, type SubscriberView } from '#core/engine';
import { callsJson, timersJson, transitsJson } from './activity-json.ts';
import { bulk, key, type Statement, upsert } from './statement.ts';

interface Changed {
  subscriber: string;
  view: SubscriberView;
}

const isActive = ({ calls, timers, transits }: SubscriberView) => calls.length + timers.length + transits.length > 0;

const sameJson = (a: unknown, b: unknown) => a === b || JSON.stringify(a) === JSON.stringify(b);

const sameStanding = (a: SubscriberView, b: SubscriberView) =>
  a.area === b.area &&
  a.visiting === b.visiting &&
  a.maxHeld === b.maxHeld &&
  a.peak === b.peak &&
  sameJson(a.subscription, b.subscription);

function sameItems<T extends object>(a: T[], b: T[]): boolean {
  const fields = (item: object) => item as Record<string, unknown>;
  const within = (x: object, y: object) => {
    for (const name in x) if (fields(x)[name] !== fields(y)[name]) return false;
    return true;
  };
  return a.length === b.length && a.every((item, at) => b[at] && within(item, b[at]) && within(b[at], item));
}

const sameActivity = (a: SubscriberView, b: SubscriberView) =>
  nextTimer(a)?.due === nextTimer(b)?.due &&
  sameItems(a.calls, b.calls) &&
  sameItems(a.timers, b.timers) &&
  a.area === b.area &&
  a.awaitsIdentifier === b.awaitsIdentifier &&
  sameJson(a.transits, b.transits);

const isBlank = ({ subscription, area, visiting }: SubscriberView) => (subscription ?? area ?? visiting) === undefined;

function heldSince(view: SubscriberView): number | undefined {
  let oldest: number | undefined;
  for (const { heldSince: since } of view.calls)
    if (since !== undefined && since < (oldest ?? Infinity)) oldest = since;
  return oldest;
}

/** Each subscriber's standing, and the activity of those who have any. A row that has not changed is not written. */
export function subscriberProjections(schema: string): (views: Batch['views']) => Statement[] {
  const subscriber = ['text', (changed: Changed) => changed.subscriber] as const;
  const area = ['integer', ({ view }: Changed) => view.area] as const;
  const remove = (table: string) =>
    bulk({ subscriber }, (_, values) => `delete from ${schema}.${table} where subscriber = any(array(${values}))`);
  const removeStanding = remove('subscribers');
  const removeActivity = remove('activity');
  const writeStanding = upsert<Changed>(`${schema}.subscribers`, ['subscriber'], {
    subscriber,
    subscription: ['json', ({ view }) => JSON.stringify(view.subscription)],
    area,
    visiting: ['text', ({ view }) => view.visiting && key(view.visiting)],
    max_held: ['integer', ({ view }) => view.maxHeld],
    peak: ['integer', ({ view }) => view.peak],
  });
  const writeActivity = upsert<Changed>(`${schema}.activity`, ['subscriber'], {
    subscriber,
    area,
    held: ['integer', ({ view }) => heldCalls(view).length],
    held_since: ['bigint', ({ view }) => heldSince(view)],
    channels: ['integer', ({ view }) => channelsTaken(view)],
    deadline: ['bigint', ({ view }) => nextTimer(view)?.due],
    awaits_identifier: ['boolean', ({ view }) => view.awaitsIdentifier ?? false],
    calls: ['text', ({ view }) => callsJson(view.calls)],
    transits: ['text', ({ view }) => transitsJson(view.transits)],
    timers: ['text', ({ view }) => timersJson(view.timers)],
  });

  return (views) => {
    const standing: Changed[] = [];
    const blank: Changed[] = [];
    const active: Changed[] = [];
    const idle: Changed[] = [];
    for (const [subscriber, { before, after: view }] of views) {
      if (!sameStanding(before, view)) (isBlank(view) ? blank : standing).push({ subscriber, view });
      if (isActive(view)) {
        if (!sameActivity(before, view)) active.push({ subscriber, view });
      } else if (isActive(before)) {
        idle.push({ subscriber, view });
      }
    }
    return [...writeStanding(standing), ...removeStanding(blank), ...writeActivity(active), ...removeActivity(idle)];
  };
}
