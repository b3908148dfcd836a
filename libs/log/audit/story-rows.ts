import type { Row, StoredRow } from '#core/engine';
import { type Filter, type Log, matches, type Pages } from './log.ts';

const decisionOf = (row: Row) => row.decision ?? row.position;

/**
 * The rows that tell a call's story: its own, the other rows of the same decisions, and what else happened to its
 * parties meanwhile, such as a move in which it was lost. The parties' other calls are left out.
 */
async function* callRows(log: Log, { call, ...bounds }: Filter): Pages<StoredRow> {
  const decisions = new Set<number>();
  const spans = new Map<string, { first: number; last: number }>();
  for await (const page of log.select({ ...bounds, call })) {
    for (const { row } of page) {
      const decision = decisionOf(row);
      decisions.add(decision);
      spans.set(row.subscriber, { first: spans.get(row.subscriber)?.first ?? decision, last: decision });
    }
  }
  if (spans.size === 0) return;

  const belongs = ({ row }: StoredRow) => {
    const span = spans.get(row.subscriber);
    if (!span || !matches(row, bounds)) return false;
    if (row.event.call === undefined) return decisionOf(row) >= span.first && decisionOf(row) <= span.last;
    // A decision's first row has its input.
    return row.event.call === call || decisions.has(row.position);
  };
  const [fromPosition] = decisions;
  const last = Math.max(...[...spans.values()].map((span) => span.last));
  for await (const page of log.select({ ...bounds, subscribers: [...spans.keys()], fromPosition })) {
    yield page.filter(belongs);
    if (page.some(({ row }) => decisionOf(row) > last)) return;
  }
}

/** The rows of a call's story if the filter names a call, else those that match. */
export const storyRows = (log: Log, filter: Filter): Pages<StoredRow> =>
  filter.call === undefined ? log.select(filter) : callRows(log, filter);
