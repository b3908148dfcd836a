import { hasCall } from './call-marks.ts';
import type { Row } from './row.ts';
import type { SubscriberView } from './view.ts';

/** Where a stream's latest rows are. The next row names them, so that a proof cannot leave one out unseen. */
export interface Tail {
  last: number;
  /** Of each call that the subscriber has: the last row that named it. */
  calls?: [call: string, position: number][];
}

export function tailAfter(before: Tail | undefined, { position, event }: Row, view: SubscriberView): Tail {
  let calls: Tail['calls'];
  for (const entry of before?.calls ?? []) {
    if (entry[0] !== event.call && hasCall(view, entry[0])) (calls ??= []).push(entry);
  }
  if (event.call !== undefined && hasCall(view, event.call)) (calls ??= []).push([event.call, position]);
  return { last: position, calls };
}

/** A new row's `previousOfCall`. */
export function previousOfCall({ last, calls }: Tail, view: SubscriberView, call?: string): Row['previousOfCall'] {
  if (call === undefined || last === 0) return undefined;
  if (!hasCall(view, call)) return 0;
  const position = calls?.find(([name]) => name === call)?.[1] ?? null;
  return position === last ? undefined : position;
}
