import { CALL_TIMEOUTS, TransmissionGrant } from '#tetra/codec';
import { isHeld, type Floor, type RadioCall } from './state.ts';
import { GRACE } from './timers.ts';
import type { Refusal, Turn } from './turn.ts';

export function setFloor(turn: Turn, call: RadioCall, floor: Floor): void {
  if (call.duplex || call.floor === floor) return;
  call.floor = floor;
  turn.tell({ type: 'floor', call: call.ref, floor });
}

export function onGrant(turn: Turn, call: RadioCall, grant: number): void {
  if (call.phase !== 'connected' || isHeld(call)) return;
  if (grant === TransmissionGrant.granted) setFloor(turn, call, 'talking');
  else if (grant === TransmissionGrant.queued) setFloor(turn, call, 'requested');
  else setFloor(turn, call, grant === TransmissionGrant.grantedToAnotherUser ? 'listening' : 'free');
}

export function talk(turn: Turn, call: RadioCall): Refusal {
  if (call.duplex) return 'a duplex call has no right to talk';
  if (call.phase !== 'connected' || isHeld(call) || !turn.canSignal(call)) return 'the call is not active';
  if (call.floor !== 'talking') setFloor(turn, call, 'requested');
  turn.send({ pdu: 'U-TX DEMAND', callId: call.callId });
  return undefined;
}

export function cease(turn: Turn, call: RadioCall): Refusal {
  if (call.floor !== 'talking' && call.floor !== 'requested') return 'the radio is not talking';
  setFloor(turn, call, 'free');
  if (turn.canSignal(call)) turn.send({ pdu: 'U-TX CEASED', callId: call.callId });
  return undefined;
}

/** Starts T310 afresh, with the time-out of `code` if one is signalled. It does not run while either party holds. */
export function restartCallTimer(turn: Turn, call: RadioCall, code?: number): void {
  if (code !== undefined) call.timeout = CALL_TIMEOUTS[code];
  const runs = call.phase === 'connected' && !isHeld(call) && !call.heldByOther;
  if (runs && call.timeout !== undefined) turn.start(call, 't310', call.timeout + GRACE);
  else turn.stop(call, 't310');
}
