import { type CallView, heldCalls, type Row, type Transition } from '#core/engine';
import { isNumberStream } from '#core/half-call';
import { networkKinds } from '#core/networks';
import type { BaseCall } from '#log/base';
import { Aggregates } from './aggregates.ts';
import { requireAnswerable } from './expired.ts';
import { type Filter, type Log, type Pages, requireWhole } from './log.ts';

/** One stay of one call on hold, in one network. A held call that migrates has a record in each. */
export interface HoldRecord {
  network: string;
  /** Who held. */
  subscriber: string;
  /** Who was held. */
  otherParty: string;
  call: string;
  callId: number;
  origin: 'invoked' | 'migrated';
  from: string;
  to?: string;
  seconds?: number;
  outcome: 'retrieved' | 'cleared' | 'migrated' | 'held';
  /** Why it was cleared, or the network that it migrated to. */
  cause?: string;
  fromPosition: number;
  toPosition?: number;
}

function ending(row: Row, remaining?: CallView): Pick<HoldRecord, 'outcome' | 'cause'> {
  const { type, reason } = row.event;
  if (remaining?.phase === 'connected') return { outcome: 'retrieved' };
  if (type === 'CallMigratedOut') return { outcome: 'migrated', cause: row.mail?.[0]?.to.network };
  return { outcome: 'cleared', cause: reason ?? type };
}

/** Finds holds in the changes of state, so it needs no list of the events that begin and end one. */
export class HoldTracker {
  readonly #open = new Map<string, HoldRecord>();

  constructor(private readonly network: string) {}

  get stillHeld(): HoldRecord[] {
    return [...this.#open.values()];
  }

  /** Takes up the holds that lasted when the log's older rows expired. `aggregates` are as the base has them. */
  async resume({ base }: Log, aggregates: Aggregates): Promise<void> {
    for await (const page of base?.parts('Call') ?? []) {
      for (const { call, holds } of page) {
        for (const { subscriber, position, at, migrated } of holds) {
          const half = aggregates.get(subscriber)?.view.calls.find((known) => known.call === call);
          if (half) this.#begin(subscriber, half, { position, at, migrated });
        }
      }
    }
  }

  /** The holds that this row ends. */
  follow({ row, before, after }: Transition): HoldRecord[] {
    if (before.view === after.view) return [];
    const { subscriber, position, at } = row;
    const held = heldCalls(after.view);
    for (const half of held) {
      if (this.#open.has(`${subscriber} ${half.call}`)) continue;
      this.#begin(subscriber, half, {
        position,
        at,
        migrated: !before.view.calls.some(({ call }) => call === half.call),
      });
    }
    return heldCalls(before.view).flatMap(({ call }) => {
      const record = this.#open.get(`${subscriber} ${call}`);
      if (!record || held.some((still) => still.call === call)) return [];
      this.#open.delete(`${subscriber} ${call}`);
      const remaining = after.view.calls.find((known) => known.call === call);
      const seconds = (at - Date.parse(record.from)) / 1000;
      return { ...record, to: new Date(at).toISOString(), seconds, ...ending(row, remaining), toPosition: position };
    });
  }

  #begin(
    subscriber: string,
    { call, callId, otherParty }: CallView,
    start: Omit<BaseCall['holds'][number], 'subscriber'>,
  ) {
    this.#open.set(`${subscriber} ${call}`, {
      network: this.network,
      subscriber,
      otherParty,
      call,
      callId,
      origin: start.migrated ? 'migrated' : 'invoked',
      from: new Date(start.at).toISOString(),
      outcome: 'held',
      fromPosition: start.position,
    });
  }
}

export type HoldFilter = Pick<Filter, 'subscribers' | 'call' | 'since' | 'until'>;

/** The subscribers who have a row of the call. Streams of telephone numbers are left out. */
export async function partiesOf(log: Log, filter: Filter & { call: string }): Promise<string[]> {
  const parties = new Set<string>();
  for await (const page of log.select(filter)) for (const { row } of page) parties.add(row.subscriber);
  for await (const [open] of log.base?.parts('Call', [filter.call]) ?? []) {
    for (const { row } of open?.marks ?? []) parties.add(row.subscriber);
  }
  return [...parties].filter((stream) => !isNumberStream(stream) && (filter.subscribers?.includes(stream) ?? true));
}

/** The holds that overlap the filter's times, each with its real end, even if that is later. */
export async function* holdRecords(log: Log, filter: HoldFilter): Pages<HoldRecord> {
  requireWhole(log, 'give hold records');
  await requireAnswerable(log, filter);
  const { call, since = -Infinity, until = Infinity } = filter;
  const { network, kind } = await log.identity();
  const subscribers =
    call === undefined ? filter.subscribers : await partiesOf(log, { call, subscribers: filter.subscribers });
  const wanted = (record: HoldRecord) =>
    (call === undefined || record.call === call) &&
    Date.parse(record.from) <= until &&
    (record.to === undefined || Date.parse(record.to) >= since);

  for (const part of await log.parts({ subscribers })) {
    const aggregates = await Aggregates.from(networkKinds[kind].rules, part.streams);
    const tracker = new HoldTracker(network);
    await tracker.resume(log, aggregates);
    for await (const page of part.rows) {
      yield page
        .flatMap(({ row }) => aggregates.follow(row) ?? [])
        .flatMap((transition) => tracker.follow(transition))
        .filter(wanted);
    }
    yield tracker.stillHeld.filter(wanted);
  }
}
