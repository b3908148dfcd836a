import type { Input } from './input.ts';
import { readRow, type Row, UnreadableRow } from './row.ts';
import type { Event, Rules } from './rules.ts';
import { type Tail, tailAfter } from './tail.ts';
import type { SubscriberView } from './view.ts';

export interface Snapshot {
  stateVersion: number;
  state: unknown;
  /** Where the subscriber was last heard, and so where downlinks go. */
  station?: string;
  /** How many rows the stream has. */
  length: number;
  /** Not known after a snapshot that lacks it, as those of release 0.1.0 do. */
  tail?: Tail;
}

export interface Aggregate extends Omit<Snapshot, 'stateVersion'> {
  view: SubscriberView;
}

export const snapshotOf = (stateVersion: number, { state, station, length, tail }: Aggregate): Snapshot => ({
  stateVersion,
  state,
  station,
  length,
  tail,
});

/** A stream as a store keeps it: a snapshot, if there is one, and the rows after it. */
export interface History {
  snapshot?: Snapshot;
  rows: { position: number; body: string }[];
  /** Why some of the rows are missing. */
  unreadable?: Error;
}

/** The station where a decision's input shows the terminal to be. The rules ignore a recollection that is out of date. */
export const heardBy = (input?: Input, first?: Event): string | undefined =>
  input?.kind === 'air' || (input?.kind === 'forgotten' && first?.type !== 'InputIgnored') ? input.station : undefined;

/** The aggregate after a row, given the state that its event leads to. */
export function withRow(rules: Rules, before: Aggregate, row: Row, state: unknown): Aggregate {
  const view = state === before.state ? before.view : rules.view(state);
  return {
    state,
    station: heardBy(row.input, row.event) ?? before.station,
    length: before.length + 1,
    tail: tailAfter(before.tail, row, view),
    view,
  };
}

/** Whether nothing but its past is left of a subscriber, as after a withdrawal or the end of a visit. */
export function isDormant(rules: Rules, { state, view }: Aggregate): boolean {
  const { subscription, area, visiting, calls, transits, timers } = view;
  const hasPlace = (subscription ?? area ?? visiting) !== undefined;
  return !hasPlace && calls.length + transits.length + timers.length === 0 && !rules.isNeeded?.(state);
}

/** What a row was decided on: the aggregate, unless the writer had forgotten it because all its rows had expired. */
export const basisOf = (rules: Rules, aggregate: Aggregate, row: Row): Aggregate =>
  row.previous === 0 && aggregate.length > 0 ? restore(rules) : aggregate;

/** The aggregate after a stored row of its stream. */
export function replayRow(rules: Rules, aggregate: Aggregate, row: Row): Aggregate {
  const before = basisOf(rules, aggregate, row);
  try {
    const state = row.event.type === 'InputIgnored' ? before.state : rules.evolve(before.state, row.event, row.at);
    return withRow(rules, before, row, state);
  } catch (error) {
    throw new UnreadableRow(row.position, `${row.event.type}: ${(error as Error).message}`);
  }
}

function stateIn(rules: Rules, { state, stateVersion }: Snapshot): unknown {
  if (stateVersion === rules.stateVersion) return state;
  if (rules.upgrade && stateVersion < rules.stateVersion) return rules.upgrade(state, stateVersion);
  throw new Error(`The log's base has states of version ${stateVersion}, which this release cannot read`);
}

export function restore(rules: Rules, { snapshot, rows, unreadable }: History = { rows: [] }): Aggregate {
  if (unreadable) throw unreadable;
  const state = snapshot ? stateIn(rules, snapshot) : rules.initial;
  const start: Aggregate = {
    state,
    station: snapshot?.station,
    length: snapshot?.length ?? 0,
    tail: snapshot ? snapshot.tail : { last: 0 },
    view: rules.view(state),
  };
  return rows.reduce((aggregate, { position, body }) => replayRow(rules, aggregate, readRow(position, body)), start);
}
