import type { Batch, Row } from '#core/engine';
import { callMarkProjection, callMarksIn } from './call-marks.ts';
import { countsIn, eventCountProjection } from './event-counts.ts';
import { identifierHistoryProjection, identifierProjection } from './identifiers.ts';
import { linkProjections, linksIn } from './links.ts';
import type { Level } from './live-calls.ts';
import { LoadProjection, type SubscriberCalls } from './load.ts';
import { parkedProjection } from './parked.ts';
import { progressProjection } from './progress.ts';
import { insert, type Statement } from './statement.ts';
import { subscriberProjections } from './subscribers.ts';

/** Turns batches into the statements that bring one schema of projections up to them. It must see every batch. */
export interface Projector {
  /**
   * All that a batch changes. Fails its transaction unless the projections stand just before the batch. `more` says
   * that the rows of its last input may go on in the next batch, as they may in a replay.
   */
  batch(batch: Batch, more: boolean): Statement[];
  /** Starts after a row of this time, not at the log's beginning. `busy` are those who then had a call. */
  resume(at: number, busy: Iterable<SubscriberCalls>): void;
  /** The network's calls after the last batch. */
  level(): Level;
}

export function projector(schema: string): Projector {
  const subscribers = subscriberProjections(schema);
  const identifiers = identifierProjection(schema);
  const identifierHistory = identifierHistoryProjection(schema);
  const links = linkProjections(schema);
  const parked = parkedProjection(schema);
  const eventCounts = eventCountProjection(schema);
  let load = new LoadProjection(schema);
  const callMarks = callMarkProjection(schema);
  const snapshots = insert<Batch['snapshots'][number]>(`${schema}.snapshots`, {
    subscriber: ['text', ({ subscriber }) => subscriber],
    position: ['bigint', ({ position }) => position],
    state_version: ['integer', ({ snapshot }) => snapshot.stateVersion],
    snapshot: ['text', ({ snapshot }) => JSON.stringify(snapshot)],
  });
  const progress = progressProjection(schema);

  function rows(rows: Row[]): Statement[] {
    const [first, last] = [rows[0], rows.at(-1)];
    if (!first || !last) return [];
    const [linked, counts] = [links(linksIn(rows)), eventCounts(countsIn(rows))];
    return [progress(first.position - 1, last.position), ...linked, ...parked(rows), ...counts];
  }

  return {
    batch: (batch, more) => [
      ...rows(batch.rows.map(({ row }) => row)),
      ...identifiers(batch.identifiers),
      ...subscribers(batch.views),
      ...identifierHistory(batch.identifiers),
      ...callMarks(callMarksIn(batch)),
      ...snapshots(batch.snapshots),
      ...load.batch(batch, more),
    ],
    resume: (at, busy) => void (load = new LoadProjection(schema, at, busy)),
    level: () => load.level,
  };
}
