import { DisconnectCause, InvocationFailure, type Named, RetrievalFailure, SS_HOLD, type SsPdu } from '#tetra/codec';
import type { HoldFailure } from '#tetra/radio';
import { disconnect } from './basic-call.ts';
import { ATTEMPTS, isOnHold, type LiteralCall, TIMERS } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

/** EN 300 392-12-12 5.4.1.1.1. Only a migration makes RETRIEVE wait for LOCATION CHANGE. */
export function sendRequest(turn: Turn, call: LiteralCall): void {
  const { callId, hold, retrievalPdu = 'U-INFO' } = call;
  if (hold === 'idle' || hold === 'call_on_hold' || call.restoring || call.migrated) return;
  const invokes = hold === 'SS_HOLD_invoked';
  call.attempts++;
  turn.send({ pdu: invokes ? 'U-INFO' : retrievalPdu, callId, facilities: [{ pdu: invokes ? 'INVOKE' : 'RETRIEVE' }] });
  turn.set(call, 'request', invokes ? TIMERS.invocation : TIMERS.retrieval);
}

/** How long a user waits for a retrieval before asking again. */
const PATIENCE = 2000;

/** A user who asks again has the request sent again. */
export function request(turn: Turn, call: LiteralCall, hold: 'SS_HOLD_invoked' | 'call_retrieve_requested'): Refusal {
  if (call.phase !== 'connected') return 'the call is not connected';
  if (isOnHold(call) === (hold === 'SS_HOLD_invoked'))
    return `the call is ${isOnHold(call) ? 'already' : 'not'} on hold`;
  const waited = turn.now - ((call.timers.request ?? -Infinity) - TIMERS.retrieval);
  if (call.hold === 'call_retrieve_requested' && waited < PATIENCE) return 'retrieval has just been requested';
  Object.assign(call, { hold, attempts: 0 });
  sendRequest(turn, call);
  return undefined;
}

export function fail(turn: Turn, call: LiteralCall, cause: HoldFailure, code?: number): void {
  const failure = { call: call.ref, success: false, cause, code } as const;
  if (call.hold === 'SS_HOLD_invoked') turn.tell({ type: 'INVOKE confirm', ...failure });
  if (call.hold === 'call_retrieve_requested') turn.tell({ type: 'RETRIEVE confirm', ...failure, retrying: false });
  call.hold = isOnHold(call) ? 'call_on_hold' : 'idle';
  turn.set(call, 'request');
}

export function onRequestTimer(turn: Turn, call: LiteralCall): void {
  if (call.attempts < ATTEMPTS) sendRequest(turn, call);
  else fail(turn, call, 'protocol problem');
}

const INVOCATION_FAILURES: Partial<Record<number, HoldFailure>> = {
  [InvocationFailure.notSubscribed]: 'not subscribed',
  [InvocationFailure.maximumReached]: 'maximum number of calls on hold already reached',
};

function onInvokeAck(turn: Turn, call: LiteralCall, code?: number): void {
  if (isOnHold(call)) return;
  if (code !== undefined) return fail(turn, call, INVOCATION_FAILURES[code] ?? 'rejected for any reason', code);
  Object.assign(call, { hold: 'call_on_hold', restoring: false });
  call.timers = { t310: call.timers.t310 };
  if (call.migrated) turn.set(call, 'change', TIMERS.migrationChange);
  turn.tell({ type: 'INVOKE confirm', call: call.ref, success: true });
}

function onRetrieveAck(turn: Turn, call: LiteralCall, code?: number): void {
  if (code === undefined && isOnHold(call)) {
    Object.assign(call, { hold: 'idle', migrated: false });
    call.timers = { t310: call.timers.t310 };
    return turn.tell({ type: 'RETRIEVE confirm', call: call.ref, success: true });
  }
  // After "identifier changed" the request stands, and LOCATION CHANGE or the retrieval timer sends it again.
  if (call.hold !== 'call_retrieve_requested' || code === RetrievalFailure.identifierChanged) return;
  fail(turn, call, code === RetrievalFailure.alreadyCleared ? 'call already cleared' : 'rejected for any reason', code);
  const isTemporary = code === RetrievalFailure.rejectedButRetrievable || code === RetrievalFailure.congestion;
  if (!isTemporary) disconnect(turn, call, DisconnectCause.ssSpecific);
}

/** An SS PDU that came in a PDU of this call. */
export function onCallRelated(turn: Turn, call: LiteralCall, ss: SsPdu): void {
  if (ss.pdu === 'INVOKE ACK') return onInvokeAck(turn, call, ss.cause);
  if (ss.pdu === 'RETRIEVE ACK') return onRetrieveAck(turn, call, ss.cause);
  if (ss.pdu === 'UNKNOWN SS' || !('ssType' in ss) || ss.ssType !== SS_HOLD) return;
  if (call.hold !== 'call_retrieve_requested') return fail(turn, call, 'not supported');
  // 5.4.1.2.2 note 1.
  fail(turn, call, 'call already cleared');
  turn.release(call, DisconnectCause.restorationFailed);
}

/** It updates the calls on hold, and no others. The radio does not remember what a call was named before. */
export function onLocationChange(turn: Turn, { changed, lost }: Named<SsPdu, 'LOCATION CHANGE'>): void {
  const held = (callId: number) => turn.state.calls.filter((call) => isOnHold(call) && call.callId === callId);
  for (const call of lost.flatMap(held)) turn.release(call, DisconnectCause.restorationFailed);
  const changes = changed.flatMap((change) => held(change.oldCallId).map((call) => ({ call, ...change })));
  const news = changes.filter(({ call, oldCallId, newCallId }) => call.migrated || oldCallId !== newCallId);
  turn.name(...changes.map(({ call, newCallId }): [LiteralCall, number] => [call, newCallId]));
  for (const { call, oldCallId, newCallId } of news) {
    if (oldCallId !== newCallId) turn.tell({ type: 'renumbered', call: call.ref, oldCallId, newCallId });
    turn.set(call, 'change');
    sendRequest(turn, call);
  }
}
