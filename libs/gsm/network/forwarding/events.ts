import type { GsmSubscription, Leg, TransitEvent } from '#core/half-call';

export type Condition = keyof NonNullable<GsmSubscription['forwarding']>;

export const forwardingReasons: Condition[] = ['busy', 'noReply', 'notReachable'];

/** A call that is forwarded, or passed on to a subscriber abroad, stays in this stream as a transit. */
export type ForwardingEvent =
  | { type: 'CallForwarded'; call: string; reason: Condition; to: string }
  | { type: 'ForwardedCallArrived'; call: string; leg: Leg }
  | TransitEvent;
