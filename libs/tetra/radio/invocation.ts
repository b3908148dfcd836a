import { InvocationFailure, type Named, type SsPdu } from '#tetra/codec';
import type { HoldFailure } from './primitives.ts';
import { setFloor } from './speech.ts';
import { isHeld, type RadioCall } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

const FAILURES: Partial<Record<number, HoldFailure>> = {
  [InvocationFailure.notSubscribed]: 'not subscribed',
  [InvocationFailure.maximumReached]: 'maximum number of calls on hold already reached',
};

/** EN 300 392-12-12 5.4.1.1.1. */
export function invoke(turn: Turn, call: RadioCall): Refusal {
  if (call.phase !== 'connected') return 'the call is not connected';
  if (call.hold !== 'idle') return isHeld(call) ? 'the call is already on hold' : 'hold has already been invoked';
  call.hold = 'SS_HOLD_invoked';
  call.holdAttempts = 0;
  sendInvoke(turn, call);
  return undefined;
}

export function sendInvoke(turn: Turn, call: RadioCall): void {
  if (!turn.canSignal(call)) return;
  call.holdAttempts++;
  turn.send({ pdu: 'U-INFO', callId: call.callId, facilities: [{ pdu: 'INVOKE' }] });
  turn.start(call, 'invocation', turn.state.durations.invocation);
}

export function onInvocationTimer(turn: Turn, call: RadioCall): void {
  if (call.holdAttempts < turn.state.attempts) sendInvoke(turn, call);
  else failInvocation(turn, call, 'protocol problem');
}

/** 5.4.1.2.1. */
export function failInvocation(turn: Turn, call: RadioCall, cause: HoldFailure, code?: number): void {
  if (call.hold !== 'SS_HOLD_invoked') return;
  call.hold = 'idle';
  turn.stop(call, 'invocation');
  turn.tell({ type: 'INVOKE confirm', call: call.ref, success: false, cause, code });
}

export function onInvokeAck(turn: Turn, call: RadioCall, { cause }: Named<SsPdu, 'INVOKE ACK'>): void {
  if (cause === undefined) confirmHold(turn, call);
  else failInvocation(turn, call, FAILURES[cause] ?? 'rejected for any reason', cause);
}

/** The SwMI holds the call. Its word stands even if it comes after the radio gave up asking. */
function confirmHold(turn: Turn, call: RadioCall): void {
  if (call.phase !== 'connected' || isHeld(call)) return;
  // An answer that crossed a move: the call was held before it, and is not one to restore.
  call.movedWhileHeld = call.restoring;
  call.formerId = undefined;
  call.hold = call.restoring ? 'location_change' : 'call_on_hold';
  if (call.restoring) startChangeTimer(turn, call);
  call.restoring = false;
  turn.stop(call, 'invocation', 't306', 't310');
  turn.tell({ type: 'INVOKE confirm', call: call.ref, success: true });
  // A talker keeps the right to talk through a hold; a place in the queue is given up.
  if (call.floor === 'requested') setFloor(turn, call, 'free');
}

export function startChangeTimer(turn: Turn, call: RadioCall): void {
  const { migrationChange, roamingChange } = turn.state.durations;
  turn.start(call, 'change', call.foreignId ? migrationChange : roamingChange);
}
