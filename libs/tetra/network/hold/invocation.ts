import { start } from '#core/half-call';
import { InvocationFailure, type SsInput } from '#tetra/codec';
import { INFINITE, reminderFor, resetT310 } from '../call/time-out.ts';
import { current, type TetraDecision, transmit } from '../decision.ts';
import type { HoldReason } from './events.ts';
import { callMeant, heldCalls, isHeld, isUnreported } from '../state.ts';
import { sendStatus } from '../call/other-half.ts';

const SUCCESS: SsInput[] = [{ pdu: 'INVOKE ACK', success: true }];
/** The invocation timer of 5.7.1. */
const UNTIL_ASKED_AGAIN = 5000;

/** INVOKE: 5.4.2.1.1.1, and 5.4.2.2.1 for its failures. */
export function onInvoke(d: TetraDecision, callId: number): void {
  const { state, context } = d;
  const half = callMeant(state, callId);
  const newCallId = half?.callId === callId ? undefined : half?.callId;
  const acknowledge = () =>
    transmit(d, { pdu: 'D-INFO', callId, newCallId, facilities: SUCCESS, ...resetT310(context, true) });
  const refuse = (reason: HoldReason, cause: number) => {
    d.record({ type: 'HoldRefused', call: half?.call, callId, reason, cause });
    transmit(d, { pdu: 'D-INFO', callId, newCallId, facilities: [{ pdu: 'INVOKE ACK', success: false, cause }] });
  };

  if (half?.phase !== 'connected') return refuse('notConnected', InvocationFailure.rejected);
  const { call } = half;
  if (isHeld(half)) {
    d.record({ type: 'AnswerRepeated', call, to: 'INVOKE' });
    return acknowledge();
  }
  if (!state.subscription?.hold) return refuse('notSubscribed', InvocationFailure.notSubscribed);
  const onTheirWay = state.locationChange?.arrival?.expected?.held.length ?? 0;
  if (heldCalls(state).length + onTheirWay >= (state.subscription.maxHeld ?? context.settings.hold.maxHeld)) {
    return refuse('maximumReached', InvocationFailure.maximumReached);
  }

  // A radio that misses the answer asks again, so it needs a reminder only if its time-out would come first.
  const reminder = reminderFor(context, { ...half, connect: undefined });
  const remindAt = reminder !== undefined && reminder - context.at < UNTIL_ASKED_AGAIN ? reminder : undefined;
  const knownAs = newCallId && callId;
  d.record({ type: 'CallHeld', call, due: start(context, 'held').due, callTimeout: INFINITE, remindAt, knownAs });
  acknowledge();
  sendStatus(d, current(d, half), 'INFO DEMAND');
  // Held after a move and before its restoration: the new identifier now goes in LOCATION CHANGE.
  if (isUnreported(half) && !state.locationChange) {
    d.record({ type: 'LocationChangeStarted', due: start(context, 'locChange').due });
  }
}
