import { DisconnectCause, RetrievalFailure, type Named, type SsPdu } from '#tetra/codec';
import { awaitsRetrieval, disconnect } from './clearing.ts';
import { startChangeTimer } from './invocation.ts';
import type { HoldFailure, RetrieveRequest } from './primitives.ts';
import { sendRestore } from './restoration.ts';
import { restartCallTimer } from './speech.ts';
import { isHeld, type RadioCall } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

const FAILURES: Partial<Record<number, HoldFailure>> = {
  [RetrievalFailure.alreadyCleared]: 'call already cleared',
  [RetrievalFailure.unknownIdentifier]: 'protocol problem',
};

const causeOf = (code: number) => FAILURES[code] ?? 'rejected for any reason';
const inLocationChange = (call: RadioCall) => call.timers.change !== undefined;

/** EN 300 392-12-12 5.4.1.1.1. During a location change the request waits for the call's identifier. */
export function retrieve(turn: Turn, call: RadioCall, { via = 'U-INFO', retry = true }: RetrieveRequest): Refusal {
  if (!isHeld(call)) return 'the call is not on hold';
  if (awaitsRetrieval(call) && call.hold !== 'call_on_hold_with_retrieval_to_be_reattempted') {
    return 'retrieval has already been requested';
  }
  call.retrieval = { via, retry, refusals: 0 };
  call.holdAttempts = 0;
  if (inLocationChange(call)) call.hold = 'location_change_with_retrieval_to_be_requested';
  else requestRetrieval(turn, call);
  return undefined;
}

export function requestRetrieval(turn: Turn, call: RadioCall): void {
  call.hold = 'call_retrieve_requested';
  turn.stop(call, 'repeat', 'retrieval');
  sendRetrieve(turn, call);
}

export function sendRetrieve(turn: Turn, call: RadioCall): void {
  if (!turn.canSignal(call)) return;
  call.holdAttempts++;
  turn.send({ pdu: call.retrieval?.via ?? 'U-INFO', callId: call.callId, facilities: [{ pdu: 'RETRIEVE' }] });
  turn.start(call, 'retrieval', turn.state.durations.retrieval);
}

export function onRetrievalTimer(turn: Turn, call: RadioCall): void {
  if (call.holdAttempts < turn.state.attempts) sendRetrieve(turn, call);
  else failRetrieval(turn, call, 'protocol problem');
}

/** The request is over, and the call stays on hold. */
export function failRetrieval(turn: Turn, call: RadioCall, cause: HoldFailure, code?: number): void {
  if (!awaitsRetrieval(call)) return;
  call.hold = inLocationChange(call) ? 'location_change' : 'call_on_hold';
  turn.stop(call, 'retrieval', 'repeat');
  turn.tell({ type: 'RETRIEVE confirm', call: call.ref, success: false, cause, code, retrying: false });
}

/** RETRIEVE ACK in a PDU that leaves the call standing. */
export function onRetrieveAck(turn: Turn, call: RadioCall, { cause: code }: Named<SsPdu, 'RETRIEVE ACK'>): void {
  if (!isHeld(call)) return;
  if (code === undefined) {
    turn.tell({ type: 'RETRIEVE confirm', call: call.ref, success: true });
    return activate(turn, call);
  }
  if (!awaitsRetrieval(call)) return;
  if (code === RetrievalFailure.identifierChanged) return awaitNewIdentifier(turn, call);
  if (code === RetrievalFailure.rejectedButRetrievable || code === RetrievalFailure.congestion) {
    return onTemporaryRefusal(turn, call, code);
  }
  failRetrieval(turn, call, causeOf(code), code);
  // "Unknown identifier" without a release names a call that is up, and not on hold.
  if (code === RetrievalFailure.unknownIdentifier) activate(turn, call);
  else disconnect(turn, call, DisconnectCause.ssSpecific);
}

/** RETRIEVE ACK in D-RELEASE or D-DISCONNECT (5.4.1.2.2). Returns whether the call is on hold all the same. */
export function survivesRelease(turn: Turn, call: RadioCall, code: number): boolean {
  if (code !== RetrievalFailure.identifierChanged) {
    failRetrieval(turn, call, causeOf(code), code);
    return false;
  }
  if (awaitsRetrieval(call)) awaitNewIdentifier(turn, call);
  return true;
}

function awaitNewIdentifier(turn: Turn, call: RadioCall): void {
  const code = RetrievalFailure.identifierChanged;
  if (call.holdAttempts >= turn.state.attempts) return failRetrieval(turn, call, causeOf(code), code);
  call.hold = 'location_change_with_retrieval_to_be_requested';
  turn.stop(call, 'retrieval', 'repeat');
  startChangeTimer(turn, call);
}

function onTemporaryRefusal(turn: Turn, call: RadioCall, code: number): void {
  const cause = causeOf(code);
  const refusals = (call.retrieval?.refusals ?? 0) + 1;
  if (!call.retrieval?.retry || refusals >= turn.state.attempts) return failRetrieval(turn, call, cause, code);
  // The next try is a request of its own, and may be repeated as often as the first.
  call.retrieval = { ...call.retrieval, refusals };
  call.holdAttempts = 0;
  turn.stop(call, 'retrieval');
  turn.tell({ type: 'RETRIEVE confirm', call: call.ref, success: false, cause, code, retrying: true });
  if (inLocationChange(call)) {
    call.hold = 'location_change_with_retrieval_to_be_requested';
  } else {
    call.hold = 'call_on_hold_with_retrieval_to_be_reattempted';
    turn.start(call, 'repeat', turn.state.durations.repeat);
  }
}

function activate(turn: Turn, call: RadioCall): void {
  // The SwMI allows one active call, so the radio has missed the end of any other.
  const ended = turn.state.calls.find(({ phase, hold }) => phase === 'connected' && hold === 'idle');
  if (ended) disconnect(turn, ended, DisconnectCause.invalidCallIdentifier);
  // An answer that crossed a move: the call was active before it, and has to be restored.
  call.restoring = inLocationChange(call);
  call.hold = 'idle';
  call.formerId = undefined;
  call.callAttempts = 0;
  turn.stop(call, 'retrieval', 'repeat', 'change');
  restartCallTimer(turn, call);
  if (call.restoring) sendRestore(turn, call);
}
