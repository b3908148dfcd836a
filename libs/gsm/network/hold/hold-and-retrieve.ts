import { Cause } from '#gsm/codec';
import { send, start, type Status } from '#core/half-call';
import { causeElement, type GsmDecision, transmit } from '../decision.ts';
import type { HoldReason } from './events.ts';
import { activeCall, type CallTimer, type HalfCall, isHeld } from '../state.ts';

/** What bounds a connected call, by whether either party holds it. */
export const talkTimer = ({ context }: GsmDecision, held = false): CallTimer => start(context, held ? 'held' : 'call');

/** Tells the other half how this one stands. */
export function sendStatus(d: GsmDecision, half: HalfCall, holding: boolean, pdu: Status['pdu'] = 'INFO DEMAND'): void {
  send(d, half.call, half.leg, { pdu, holding, talker: half.role === 'calling' ? half.talker : undefined });
}

function refuse(d: GsmDecision, half: HalfCall, request: 'HOLD' | 'RETRIEVE', reason: HoldReason, cause: number): void {
  d.record({ type: request === 'HOLD' ? 'HoldRefused' : 'RetrievalRefused', call: half.call, reason, cause });
  transmit(d, half, { message: `${request} REJECT`, cause: causeElement(cause) });
}

function hold(d: GsmDecision, half: HalfCall, inPlaceOf?: string): void {
  d.record({ type: 'CallHeld', call: half.call, inPlaceOf, timer: talkTimer(d, true) });
  transmit(d, half, { message: 'HOLD ACKNOWLEDGE' });
  sendStatus(d, half, true);
}

/** 03.83 2.1, with MAF024. Beside a held call it is the first half of a shuttle, and is not answered yet. */
export function onHold(d: GsmDecision, half: HalfCall): void {
  const { call } = half;
  if (!d.state.subscription?.hold) return refuse(d, half, 'HOLD', 'notSubscribed', Cause.facilityNotSubscribed);
  if (half.phase !== 'active') return refuse(d, half, 'HOLD', 'notConnected', Cause.facilityRejected);
  if (isHeld(half)) return refuse(d, half, 'HOLD', 'alreadyHeld', Cause.facilityRejected);
  if (half.shuttleBy !== undefined) d.ignore('HOLD is pending already', call);
  else if (d.state.calls.some(isHeld)) d.record({ type: 'HoldRequested', call, due: start(d.context, 'shuttle').due });
  else hold(d, half);
}

/** It needs no authorisation: a call that was held before hold was withdrawn can be had back. */
export function onRetrieve(d: GsmDecision, half: HalfCall): void {
  if (!isHeld(half)) return refuse(d, half, 'RETRIEVE', 'notHeld', Cause.facilityRejected);
  const active = activeCall(d.state);
  // In a shuttle, the channel passes from one call to the other.
  if (active?.shuttleBy !== undefined) hold(d, active, half.call);
  else if (active) return refuse(d, half, 'RETRIEVE', 'anotherCallActive', Cause.facilityRejected);
  d.record({ type: 'CallRetrieved', call: half.call, timer: talkTimer(d, half.heldByOther) });
  transmit(d, half, { message: 'RETRIEVE ACKNOWLEDGE' });
  sendStatus(d, half, false);
}

export function onShuttleTimer(d: GsmDecision, half: HalfCall): void {
  const cause = Cause.facilityRejected;
  d.record({ type: 'ShuttleAbandoned', call: half.call, cause });
  transmit(d, half, { message: 'HOLD REJECT', cause: causeElement(cause) });
}

/** After every decision: however the held call has ended, a HOLD that waited for it is granted. */
export function grantPendingHold(d: GsmDecision): void {
  const pending = d.state.calls.find((half) => half.shuttleBy !== undefined);
  if (pending && !d.state.calls.some(isHeld)) hold(d, pending);
}
