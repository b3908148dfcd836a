import { useCell } from '../api/cell.ts';
import { get, getAll, keptSince, withQuery } from '../api/client.ts';
import type { Count, Peaks, Summary } from '../api/shapes.ts';
import { type Resource, useResource } from '../api/use-resource.ts';
import { iso } from '../parts/time.ts';
import { usePeriod } from '../range/range.ts';
import { type Frame, frameOf, MINUTE } from './series.ts';

const HOUR = 60 * MINUTE;
/** A range that begins further than this before the log is drawn from the log's beginning. */
const LONGEST_BLANK = 400 * 24 * HOUR;

export const TRAFFIC = [
  { name: 'Calls made', type: 'CallInitiated', tone: 'blue' },
  { name: 'Holds', type: 'CallHeld', tone: 'gold' },
  { name: 'Retrievals', type: 'CallRetrieved', tone: 'green' },
];

export interface History {
  frame: Frame;
  load: Peaks[];
  traffic: Count[];
  refusals: Count[];
}

/** The last hour. A younger log gets less, or its bars would be squeezed into one corner. */
function latest(to: number, began: number): number {
  const end = (Math.floor(to / MINUTE) + 1) * MINUTE;
  return end - ([10, 30].find((minutes) => minutes * MINUTE >= end - began) ?? 60) * MINUTE;
}

/** What the charts show of the time range, all from the log. */
export function useHistory({ at, logBegan }: Summary): Resource<History> {
  const { query, from, to } = usePeriod();
  const kept = useCell(keptSince) ?? 0;
  const [now, began] = [Date.parse(at), Date.parse(logBegan ?? at)];
  const end = Math.min(to ?? now, Math.max(now, from ?? now));
  const start = from ?? Math.max(latest(end, began), Math.min(kept, end));
  const frame = frameOf(start < began - LONGEST_BLANK ? Math.min(began, end) : start, end);
  const asked = { since: query.since ?? iso(start), until: query.until, step: frame.step.source };

  const read = async (_: string, signal: AbortSignal) => {
    const counts = (filter: object) => getAll<Count>(withQuery('counts', { ...asked, ...filter, limit: 1000 }), signal);
    const [{ items: load }, traffic, refusals] = await Promise.all([
      get<{ items: Peaks[] }>(withQuery('load', asked), signal),
      counts({ type: TRAFFIC.map(({ type }) => type).join() }),
      counts({ refusals: true }),
    ]);
    return { load, traffic, refusals };
  };
  const every = end < now - MINUTE ? undefined : end - start > 2 * HOUR ? 30_000 : 3000;
  // Only the frame of "Latest" moves on by itself, and its data is still good when it does.
  const resource = useResource(withQuery('load', asked), { every, read, keep: from === undefined });
  return { ...resource, data: resource.data && { ...resource.data, frame } };
}
