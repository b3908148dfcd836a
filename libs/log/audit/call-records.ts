import { type CallRecord, CallTracker, type OpenCall, type SavedCall } from '#log/records';
import { requireAnswerable } from './expired.ts';
import { type Filter, type Log, type Pages, requireWhole } from './log.ts';

/** TETRA's highest call priority, which a GSM emergency call is given too. */
export const EMERGENCY = 15;

export interface CallRecordFilter extends Pick<Filter, 'subscribers' | 'call' | 'since' | 'until'> {
  priority?: number;
}

function involves({ streams, parties, answer }: OpenCall, subscriber: string): boolean {
  return (
    streams.has(subscriber) ||
    [parties.calling?.subscriber, parties.called?.subscriber, answer?.by].includes(subscriber)
  );
}

/** The calls that overlap the filter's times, as they end, each with its real end. Those that go on come last. */
export async function* callRecords(log: Log, filter: CallRecordFilter): Pages<CallRecord> {
  requireWhole(log, 'give call records');
  const { subscribers, priority, since = -Infinity, until = Infinity } = filter;
  const { network } = await log.identity();
  const saved: SavedCall[] = [];
  for await (const page of log.base?.parts('Call', filter.call === undefined ? undefined : [filter.call]) ?? []) {
    for (const { record } of page) if (record) saved.push(record);
  }
  // The record of a call that was up at the cut is whole, though its first rows have expired.
  await requireAnswerable(log, saved.length > 0 ? { ...filter, call: undefined } : filter);
  const tracker = new CallTracker(saved);
  let now = log.base?.at ?? 0;
  const wanted = (call: OpenCall) =>
    (filter.call === undefined || call.call === filter.call) &&
    call.first.at <= until &&
    (call.ending?.at ?? Infinity) >= since &&
    (priority === undefined || call.priority === priority) &&
    (!subscribers || subscribers.some((subscriber) => involves(call, subscriber)));
  const recordsOf = (calls: OpenCall[]) => calls.filter(wanted).map((call) => call.record(network, now));

  for await (const page of log.select({ call: filter.call })) {
    now = page.at(-1)?.row.at ?? now;
    yield recordsOf(page.flatMap(({ row }) => tracker.follow(row)));
    // The calls are in the order of their beginnings.
    const [oldest] = tracker.open.values();
    if (now > until && (!oldest || oldest.first.at > until)) return;
  }
  const [last] = filter.call === undefined || tracker.open.size === 0 ? [] : await log.latest({}, 1);
  now = last?.row.at ?? now;
  yield recordsOf([...tracker.close(), ...tracker.open.values()]);
}

/** The `most` records with the greatest value in a column, greatest first. */
export async function* longestOf(
  records: Pages<CallRecord>,
  column: 'seconds' | 'secondsHeld',
  most = Infinity,
): Pages<CallRecord> {
  let kept: CallRecord[] = [];
  const best = () => kept.sort((a, b) => (b[column] ?? -1) - (a[column] ?? -1)).slice(0, most);
  for await (const page of records) {
    for (const record of page) kept.push(record);
    if (kept.length > 2 * most) kept = best();
  }
  yield best();
}
