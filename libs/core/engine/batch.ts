import { type Aggregate, type Snapshot, snapshotOf } from './aggregate.ts';
import { type CallMark, callMarks } from './call-marks.ts';
import type { Row, StoredRow } from './row.ts';
import type { SubscriberView } from './view.ts';

/** A load reads fewer rows than this, now or at any past time. */
export const SNAPSHOT_EVERY = 50;

export interface IdentifierChange {
  change: 'taken' | 'freed';
  area: number;
  identifier: number;
  subscriber: string;
  call: string;
  position: number;
  at: number;
}

/** A row, and its aggregate on either side of it. */
export interface Transition {
  row: Row;
  before: Aggregate;
  after: Aggregate;
}

function noteOnlyIn(
  view: SubscriberView,
  other: SubscriberView,
  change: 'taken' | 'freed',
  row: Row,
  changes: IdentifierChange[],
): void {
  const { area } = view;
  if (area === undefined) return;
  for (const { call, identifier } of view.calls) {
    if (identifier === undefined) continue;
    if (other.area === area && other.calls.some((c) => c.call === call && c.identifier === identifier)) continue;
    changes.push({ change, area, identifier, subscriber: row.subscriber, call, position: row.position, at: row.at });
  }
}

/** Identifiers are never claimed or returned by hand: they follow from the state, so none can leak. */
export function identifierChanges({ row, before, after }: Transition): IdentifierChange[] {
  const changes: IdentifierChange[] = [];
  if (before.view !== after.view) {
    noteOnlyIn(before.view, after.view, 'freed', row, changes);
    noteOnlyIn(after.view, before.view, 'taken', row, changes);
  }
  return changes;
}

/** What one transaction writes. The writer and a rebuild fill it alike, so their projections cannot differ. */
export class Batch {
  readonly rows: StoredRow[] = [];
  /** Each changed subscriber, as it stood before the batch and as it stands after. */
  readonly views = new Map<string, { before: SubscriberView; after: SubscriberView }>();
  /** In the order of the log. */
  readonly changes: { position: number; before: SubscriberView; after: SubscriberView }[] = [];
  readonly identifiers: IdentifierChange[] = [];
  readonly calls: CallMark[] = [];
  readonly snapshots: { subscriber: string; position: number; at: number; snapshot: Snapshot }[] = [];

  constructor(private readonly stateVersion: number) {}

  /** Takes in what a subscriber's row does to the projections. */
  project(transition: Transition, identifiers = identifierChanges(transition)): void {
    const { row, before, after } = transition;
    const { subscriber, position, at } = row;
    if (before.view !== after.view) {
      const changed = this.views.get(subscriber);
      if (changed) changed.after = after.view;
      else this.views.set(subscriber, { before: before.view, after: after.view });
      this.changes.push({ position, before: before.view, after: after.view });
      this.identifiers.push(...identifiers);
    }
    this.calls.push(...callMarks(row, before.view, after.view));
    if (after.length % SNAPSHOT_EVERY === 0) {
      this.snapshots.push({ subscriber, position, at, snapshot: snapshotOf(this.stateVersion, after) });
    }
  }
}
