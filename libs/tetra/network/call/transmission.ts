import { TransmissionGrant } from '#tetra/codec';
import { current, type TetraDecision, transmit } from '../decision.ts';
import { arbitrate, floorPdu, grantOf, talks } from './right-to-talk.ts';
import { type HalfCall, isHeld } from '../state.ts';
import { sendFloor } from './other-half.ts';

/** EN 300 392-2 14.5.1.2.1. */
export function onTxDemand(d: TetraDecision, half: HalfCall): void {
  const { call, callId } = half;
  if (half.phase !== 'connected' || isHeld(half) || half.heldByOther) {
    d.record({ type: 'TransmissionRefused', call, reason: half.phase === 'connected' ? 'onHold' : 'notConnected' });
    transmit(d, { pdu: 'D-TX GRANTED', callId, grant: TransmissionGrant.notGranted });
  } else if (half.duplex || half.floor.demanding) {
    d.record({ type: 'AnswerRepeated', call, to: 'U-TX DEMAND' });
    const waits = !half.duplex && !talks(half);
    transmit(d, { pdu: 'D-TX GRANTED', callId, grant: waits ? TransmissionGrant.queued : grantOf(half) });
  } else if (half.role === 'calling') {
    transmit(d, floorPdu(setDemanding(d, half, true)));
  } else {
    // The calling side gives the right to talk, but "queued" is true already.
    const next = setDemanding(d, half, true);
    if (next.floor.talker === 'calling') transmit(d, floorPdu(next));
  }
}

/** Ends a speech item, or withdraws a queued demand. */
export function onTxCeased(d: TetraDecision, half: HalfCall): void {
  if (half.phase !== 'connected' || half.duplex || !half.floor.demanding) {
    d.ignore('U-TX CEASED from a user who was not talking', half.call);
    return;
  }
  const next = setDemanding(d, half, false);
  if (next.floor.talker !== half.floor.talker) transmit(d, floorPdu(next));
}

function setDemanding(d: TetraDecision, half: HalfCall, demanding: boolean): HalfCall {
  const wished = { ...half.floor, demanding };
  // The called side does not take a turn that it has just ended for a new one.
  const ended = half.role === 'called' && demanding && wished.talker === 'called';
  const floor = half.role === 'calling' ? arbitrate(wished) : ended ? { ...wished, talker: 'none' as const } : wished;
  d.record({ type: 'TransmissionChanged', call: half.call, floor });
  const next = current(d, half);
  if (half.role === 'called' || floor.talker !== half.floor.talker) sendFloor(d, next);
  return next;
}
