import { DisconnectCause } from '#tetra/codec';
import { isHeld, type HoldState, type RadioCall } from './state.ts';
import type { Turn } from './turn.ts';

const AT_REST: HoldState[] = ['call_on_hold', 'location_change'];

export const awaitsRetrieval = (call: RadioCall): boolean => isHeld(call) && !AT_REST.includes(call.hold);

/** Every request gets its confirm, also when the call ends first. */
function failPendingRequest(turn: Turn, call: RadioCall): void {
  if (call.hold === 'SS_HOLD_invoked') {
    turn.tell({ type: 'INVOKE confirm', call: call.ref, success: false, cause: 'rejected for any reason' });
  } else if (awaitsRetrieval(call)) {
    turn.tell({
      type: 'RETRIEVE confirm',
      call: call.ref,
      success: false,
      cause: 'call already cleared',
      retrying: false,
    });
  }
  call.hold = 'idle';
}

/** Forgets a call, without a word to the SwMI. */
export function release(turn: Turn, call: RadioCall, cause: number): void {
  failPendingRequest(turn, call);
  turn.state.calls = turn.state.calls.filter((other) => other !== call);
  turn.tell({ type: 'released', call: call.ref, cause: call.cause ?? cause });
}

export function releaseAll(turn: Turn, cause: number): void {
  for (const call of turn.state.calls) release(turn, call, cause);
}

/** Forgets a call that the SwMI may still keep. */
export function abandon(turn: Turn, call: RadioCall, cause: number): void {
  release(turn, call, cause);
  turn.state.abandonedCalls = true;
}

/** EN 300 392-2 14.5.1.3.1. A held call is cleared like any other (EN 300 392-12-12 5.4.1.1.1). */
export function disconnect(turn: Turn, call: RadioCall, cause: number): void {
  failPendingRequest(turn, call);
  call.phase = 'clearing';
  call.cause = cause;
  turn.stop(call, 'setup', 't310', 'invocation', 'retrieval', 'repeat');
  // In another SwMI the call has to get its new identifier first.
  if (call.foreignId) return;
  call.restoring = false;
  call.callAttempts = 0;
  turn.stop(call, 't306', 'change');
  sendDisconnect(turn, call);
}

export function sendDisconnect(turn: Turn, call: RadioCall): void {
  if (!turn.canSignal(call)) return;
  call.callAttempts++;
  turn.send({ pdu: 'U-DISCONNECT', callId: call.callId, cause: call.cause ?? DisconnectCause.unknown });
  turn.start(call, 't308', turn.state.durations.t308);
}

export function onT308(turn: Turn, call: RadioCall): void {
  if (call.callAttempts < turn.state.attempts) sendDisconnect(turn, call);
  else abandon(turn, call, DisconnectCause.timerExpiry);
}

/** EN 300 392-2 14.5.6.5.2. */
export function disownIdentifier(turn: Turn, callId: number): void {
  turn.send({ pdu: 'U-DISCONNECT', callId, cause: DisconnectCause.invalidCallIdentifier });
}

/**
 * The SwMI gives out no identifier of a call that goes on, so another call that has this one ended unnoticed. But it may
 * name a new call before it knows of those that the radio brings from another SwMI; not so a call that it renumbers.
 */
export function claimIdentifier(turn: Turn, callId: number, renumbering = false): void {
  const ended = turn.state.calls.find((call) => call.callId === callId && (renumbering || !call.foreignId));
  if (ended) release(turn, ended, DisconnectCause.invalidCallIdentifier);
}
