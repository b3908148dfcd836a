import type { Address, Decision } from '#core/engine';
import {
  type Body,
  type CauseElement,
  type DownlinkMessage,
  encodeDownlink,
  Location,
  type NotifyInvoke,
  replyTi,
  type TransactionId,
} from '#gsm/codec';
import type { Claim, LocationMessage, Message } from '#core/half-call';
import type { GsmEvent } from './events.ts';
import { type HalfCall, isAnswered, type Subscriber } from './state.ts';

export type GsmMessage = Message | LocationMessage | Claim;

export type GsmDecision = Decision<Subscriber, GsmEvent, GsmMessage>;

/** Sends a message on a call's transaction, on account of the event just recorded. */
export function transmit(
  d: GsmDecision,
  { role, ti }: Pick<HalfCall, 'role' | 'ti'>,
  body: Body<DownlinkMessage>,
): void {
  d.transmit(encodeDownlink({ ...body, ti: { flag: role === 'calling' ? 1 : 0, value: ti } }));
}

/** The same on the transaction of a message from the handset. */
export function reply(d: GsmDecision, ti: TransactionId, body: Body<DownlinkMessage>): void {
  d.transmit(encodeDownlink({ ...body, ti: replyTi(ti) }));
}

export const causeElement = (value: number): CauseElement => ({ value, location: Location.publicNetworkLocal });

/** Nothing for a handset whose SS screening indicator is 0. notifySS has no result, so one invoke id serves. */
export function notification(
  { state }: GsmDecision,
  notice: Pick<NotifyInvoke, 'ssCode' | 'callOnHold' | 'callIsWaiting'>,
): NotifyInvoke[] | undefined {
  if (!state.location?.ssScreening) return undefined;
  return [{ component: 'invoke', invokeId: 1, operation: 'notifySS', ...notice }];
}

/** This subscriber's aggregate in another network. */
export const at = (network: string, { context }: GsmDecision): Address => ({ network, subscriber: context.subscriber });

/** One channel serves all of a handset's calls. An emergency call without a registration is in no area's count. */
export const hasFreeChannel = ({ state: { location, calls }, context }: GsmDecision): boolean =>
  calls.some(isAnswered) || location === undefined || context.hasFreeChannel(location.area);
