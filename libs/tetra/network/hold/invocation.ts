import { start } from '#core/half-call';
import { InvocationFailure } from '#tetra/codec';
import { current, type TetraDecision, transmit } from '../decision.ts';
import type { HoldReason } from './events.ts';
import { callNamed, heldCalls, isHeld, isUnreported } from '../state.ts';
import { sendStatus } from '../call/other-half.ts';

/** INVOKE: 5.4.2.1.1.1, and 5.4.2.2.1 for its failures. */
export function onInvoke(d: TetraDecision, callId: number): void {
  const { state, context } = d;
  const half = callNamed(state, callId);
  const acknowledge = (cause?: number) =>
    transmit(d, { pdu: 'D-INFO', callId, facilities: [{ pdu: 'INVOKE ACK', success: cause === undefined, cause }] });
  const refuse = (reason: HoldReason, cause: number) => {
    d.record({ type: 'HoldRefused', call: half?.call, callId, reason, cause });
    acknowledge(cause);
  };

  if (half?.phase !== 'connected') return refuse('notConnected', InvocationFailure.rejected);
  const { call } = half;
  if (isHeld(half)) {
    d.record({ type: 'AnswerRepeated', call, to: 'INVOKE' });
    return acknowledge();
  }
  if (!state.subscription?.hold) return refuse('notSubscribed', InvocationFailure.notSubscribed);
  if (heldCalls(state).length >= (state.subscription.maxHeld ?? context.settings.hold.maxHeld)) {
    return refuse('maximumReached', InvocationFailure.maximumReached);
  }

  d.record({ type: 'CallHeld', call, due: start(context, 'held').due });
  acknowledge();
  sendStatus(d, current(d, half), 'INFO DEMAND');
  // Held after a move and before its restoration: the new identifier now goes in LOCATION CHANGE.
  if (isUnreported(half) && !state.locationChange) {
    d.record({ type: 'LocationChangeStarted', due: start(context, 'locChange').due });
  }
}
