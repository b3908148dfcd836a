import type { CallView, SubscriberView } from '#core/engine';
import { describeRow, networkKinds } from '#core/networks';
import { Aggregates } from './aggregates.ts';
import { type HoldRecord, HoldTracker, partiesOf } from './holds.ts';
import type { Filter, Identity, Log } from './log.ts';

/** A subscriber, a call, or with neither the whole network. `since` shortens the ladder only. */
export type Question = Pick<Filter, 'subscribers' | 'call' | 'since' | 'until' | 'toPosition'>;

export interface NetworkState extends Identity {
  /** The last row that was replayed. */
  position: number;
  /** The time that the state is of: the one asked for, or now if that is still to come; else that of the row. */
  at: string;
  /** Of a whole network, only those with a call. */
  subscribers: ({ subscriber: string } & SubscriberView)[];
  /** Of a call only: its holds, and what ended each half. */
  holds?: HoldRecord[];
  endings?: { subscriber: string; position: number; at: string; type: string; reason?: string; text: string }[];
}

/** Replays a log from its first row or its base, up to the question's time or position. */
export async function stateOf(log: Log, { call, until, toPosition, ...question }: Question): Promise<NetworkState> {
  const identity = await log.identity();
  const { rules } = networkKinds[identity.kind];
  const bounds = { until, toPosition };
  const named = call === undefined ? question.subscribers : await partiesOf(log, { ...bounds, call });
  const isAsked = (half: Pick<CallView, 'call'>) => call === undefined || half.call === call;
  const tracker = new HoldTracker(identity.network);
  const holds: HoldRecord[] = [];
  const endings: NetworkState['endings'] = [];
  const subscribers: NetworkState['subscribers'] = [];
  let last = { position: 0, at: 0 };

  for (const part of await log.parts({ ...bounds, subscribers: named })) {
    const aggregates = await Aggregates.from(rules, part.streams);
    if (call !== undefined) await tracker.resume(log, aggregates);
    if (log.base && last.position === 0 && (!named || aggregates.size > 0)) last = log.base;
    for await (const page of part.rows) {
      for (const { row } of page) {
        if (row.position > last.position) last = row;
        const transition = aggregates.follow(row);
        if (!transition || call === undefined) continue;
        holds.push(...tracker.follow(transition).filter(isAsked));
        const isUp = ({ calls }: SubscriberView) => calls.some((half) => isAsked(half) && half.phase !== 'clearing');
        if (isUp(transition.before.view) && !isUp(transition.after.view)) {
          const { subscriber, position, at, event } = row;
          const { text } = describeRow(rules, row);
          endings.push({ subscriber, position, at: iso(at), type: event.type, reason: event.reason, text });
        }
      }
    }
    for (const [subscriber, { view }] of aggregates) {
      if (named || view.calls.length > 0) subscribers.push({ subscriber, ...view, calls: view.calls.filter(isAsked) });
    }
  }
  subscribers.sort((a, b) => (a.subscriber < b.subscriber ? -1 : 1));
  const ofCall = call === undefined ? {} : { holds: [...holds, ...tracker.stillHeld.filter(isAsked)], endings };
  // The log's clock may be ahead of this machine's.
  const at = Math.min(until ?? last.at, Math.max(Date.now(), last.at));
  return { ...identity, position: last.position, at: iso(at), subscribers, ...ofCall };
}

const iso = (at: number) => new Date(at).toISOString();
