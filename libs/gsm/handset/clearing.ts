import { CallState, Cause } from '#gsm/codec';
import { isClearing, type HandsetCall } from './state.ts';
import { causeOf, type Turn } from './turn.ts';

function tellReleased(turn: Turn, call: HandsetCall, cause: number): void {
  if (!isClearing(call)) turn.tell({ type: 'released', call: call.ref, cause });
  call.accepted = false;
}

/** TS 24.008 5.4.3.1. */
export function disconnect(turn: Turn, call: HandsetCall, cause: number): void {
  tellReleased(turn, call, cause);
  call.cause = cause;
  turn.send(call, { message: 'DISCONNECT', cause: causeOf(cause) });
  turn.enter(call, CallState.disconnectRequest);
}

/** Sends RELEASE, with the cause that this side gave if it gave one (5.4.3.5, 5.4.4.1.2.1). */
export function release(turn: Turn, call: HandsetCall, cause: number): void {
  const attempts = call.state === CallState.releaseRequest ? call.attempts : 0;
  tellReleased(turn, call, cause);
  turn.send(call, { message: 'RELEASE', cause: call.cause === undefined ? undefined : causeOf(call.cause) });
  turn.enter(call, CallState.releaseRequest);
  call.attempts = attempts + 1;
}

/** Ends the transaction without a further word. */
export function drop(turn: Turn, call: HandsetCall, cause: number): void {
  tellReleased(turn, call, cause);
  turn.free(call);
}

/** Ends the transaction with RELEASE COMPLETE, which awaits no answer. */
export function abort(turn: Turn, call: HandsetCall, cause: number): void {
  turn.send(call, { message: 'RELEASE COMPLETE', cause: causeOf(cause) });
  drop(turn, call, cause);
}

/** 5.4.4.1.2.1, and the collision of 5.4.5. */
export function onDisconnect(turn: Turn, call: HandsetCall, cause: number): void {
  if (call.state !== CallState.releaseRequest) release(turn, call, cause);
}

/** 5.4.3.3. When two RELEASE messages cross, neither is answered (5.4.5). */
export function onRelease(turn: Turn, call: HandsetCall, cause: number): void {
  if (call.state !== CallState.releaseRequest) turn.send(call, { message: 'RELEASE COMPLETE' });
  drop(turn, call, cause);
}

/**
 * T303, T310 and T313 begin clearing; T305 and T308 carry it on. The standard sends RELEASE twice and then gives up
 * the radio connection, which the network sees. The air link has no such connection, so we try for longer.
 */
export function onCallTimer(turn: Turn, call: HandsetCall): void {
  const cause = Cause.recoveryOnTimerExpiry;
  if (!isClearing(call)) disconnect(turn, call, cause);
  else if (call.attempts < turn.state.attempts) release(turn, call, cause);
  else drop(turn, call, cause);
}
