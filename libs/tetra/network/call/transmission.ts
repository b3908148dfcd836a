import { start } from '#core/half-call';
import { TransmissionGrant } from '#tetra/codec';
import { current, type TetraDecision, transmit } from '../decision.ts';
import { type HalfCall, isOnHold } from '../state.ts';
import { hasFreeChannel } from './identifiers.ts';
import { sendFloor } from './other-half.ts';
import { arbitrate, floorPdu, grantOf, isPaused, talks } from './right-to-talk.ts';

/** EN 300 392-2 14.5.1.2.1. */
export function onTxDemand(d: TetraDecision, half: HalfCall): void {
  const { call, callId } = half;
  if (half.phase !== 'connected' || isOnHold(half)) {
    // A radio that is refused takes it that it neither talks nor is queued.
    if (half.phase === 'connected') followWish(d, half, false);
    d.record({ type: 'TransmissionRefused', call, reason: half.phase === 'connected' ? 'onHold' : 'notConnected' });
    transmit(d, { pdu: 'D-TX GRANTED', callId, grant: TransmissionGrant.notGranted });
  } else if (half.duplex || half.floor.demanding) {
    d.record({ type: 'AnswerRepeated', call, to: 'U-TX DEMAND' });
    transmit(d, floorPdu(half));
  } else {
    // The calling side gives the right to talk, but the called side may know that "queued" is true.
    const next = followWish(d, half, true);
    if (half.role === 'calling' || next.floor.talker === 'calling' || next.queued) transmit(d, floorPdu(next));
  }
}

/** Ends a speech item, or withdraws a queued demand. */
export function onTxCeased(d: TetraDecision, half: HalfCall): void {
  const simplex = half.phase === 'connected' && !half.duplex;
  if (simplex && half.floor.demanding) {
    const next = followWish(d, half, false);
    if (next.floor.talker !== half.floor.talker) transmit(d, floorPdu(next));
  } else if (simplex && half.floor.talker === 'none' && !isPaused(half)) {
    d.record({ type: 'AnswerRepeated', call: half.call, to: 'U-TX CEASED' });
    transmit(d, floorPdu(half));
  } else {
    d.ignore('U-TX CEASED from a user who was not talking', half.call);
  }
}

/** `timers.talk` has run out: the stop transmission order of EN 300 392-2 14.5.1.2.1 f. */
export function endTurn(d: TetraDecision, half: HalfCall): void {
  d.record({ type: 'TransmissionTimedOut', call: half.call });
  transmit(d, { pdu: 'D-TX INTERRUPT', callId: half.callId, grant: TransmissionGrant.notGranted });
  onTxCeased(d, half);
}

/** Takes in whether this side's user wants to talk. It tells the other half, and not the radio. */
export function followWish(d: TetraDecision, half: HalfCall, demanding: boolean): HalfCall {
  if (half.duplex || half.floor.demanding === demanding) return half;
  const wished = { ...half.floor, demanding };
  // The called side does not take a turn that it has just ended for a new one.
  const ended = half.role === 'called' && demanding && wished.talker === 'called';
  const decides = half.role === 'calling' && !isOnHold(half);
  const floor = decides ? arbitrate(wished) : ended ? { ...wished, talker: 'none' as const } : wished;
  d.record({ type: 'TransmissionChanged', call: half.call, floor });
  const next = current(d, half);
  if (half.role === 'called' || floor.talker !== half.floor.talker) sendFloor(d, next);
  return next;
}

/** Before a PDU with a transmission grant goes to a radio whose call is on hold: it will be told anew afterwards. */
export function suspendTransmission(d: TetraDecision, half: HalfCall): HalfCall {
  if (isOnHold(half)) followWish(d, half, false);
  if (!half.suspended) d.record({ type: 'TransmissionSuspended', call: half.call });
  return current(d, half);
}

/** After every input: what a hold or the lack of a channel has kept back, and the limit on a turn. */
export function resumeTransmission(d: TetraDecision, half: HalfCall): void {
  const { call } = half;
  if (half.phase !== 'connected' || isOnHold(half)) return;
  if (half.queued && half.restoreBy === undefined && hasFreeChannel(d)) d.record({ type: 'ChannelAssigned', call });

  const floor = half.role === 'calling' && !half.duplex ? arbitrate(half.floor) : half.floor;
  if (floor.talker !== half.floor.talker) {
    d.record({ type: 'TransmissionChanged', call, floor });
    if (!half.suspended) transmit(d, floorPdu(current(d, half)));
    sendFloor(d, current(d, half));
  }

  const next = current(d, half);
  if (next.queued) return;
  if (next.suspended && next.restoreBy === undefined) {
    d.record({ type: 'TransmissionResumed', call });
    if (grantOf(next) !== TransmissionGrant.notGranted || floor.talker !== half.floor.talker)
      transmit(d, floorPdu(next));
  }
  if (d.context.settings.timers.talk !== undefined && next.turnEnds === undefined && !next.duplex && talks(next)) {
    d.record({ type: 'TransmissionTimed', call, due: start(d.context, 'talk').due });
  }
}
