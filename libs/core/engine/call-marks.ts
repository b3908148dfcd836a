import type { Row } from './row.ts';
import type { SubscriberView } from './view.ts';

/** A bound of a call in one subscriber's stream. They find a call's rows, so the log needs no index by call. */
export interface CallMark {
  call: string;
  row: Row;
  /** `named`: by a row outside the call's bounds, such as a refusal or a late message. */
  mark: 'began' | 'ended' | 'named';
}

export const hasCall = (view: SubscriberView, name: string) =>
  view.calls.some(({ call }) => call === name) || view.transits.includes(name);

function markOnlyIn(view: SubscriberView, other: SubscriberView, mark: CallMark['mark'], row: Row, marks: CallMark[]) {
  for (const { call } of view.calls) if (!hasCall(other, call)) marks.push({ call, row, mark });
  for (const call of view.transits) if (!hasCall(other, call)) marks.push({ call, row, mark });
}

export function callMarks(row: Row, before: SubscriberView, after: SubscriberView): CallMark[] {
  const marks: CallMark[] = [];
  if (before !== after) {
    markOnlyIn(before, after, 'ended', row, marks);
    markOnlyIn(after, before, 'began', row, marks);
  }
  const { call } = row.event;
  if (call !== undefined && !hasCall(before, call) && !hasCall(after, call)) marks.push({ call, row, mark: 'named' });
  return marks;
}
