import { type LossReason, type Release, type ReleaseReason, send } from '#core/half-call';
import { DisconnectCause, type Named, type UplinkPdu } from '#tetra/codec';
import { causeOf, CAUSES, releaseFor } from './disconnect-causes.ts';
import { type TetraDecision, transmit } from '../decision.ts';
import { callMeant, clearedNamed, type HalfCall, isHeld, isUnreported } from '../state.ts';

/** The identifier of a U-SETUP that has not been answered. */
export const DUMMY_CALL_ID = 0;

/** Ends the half-call and tells the radio: at once, or as a lost call when a LOCATION CHANGE is due (5.2.2.4). */
function end(
  d: TetraDecision,
  half: HalfCall,
  reason: ReleaseReason | LossReason,
  by: 'otherSide' | 'network',
  cause: number,
): void {
  const { call, callId } = half;
  const lost = (d.state.locationChange && isHeld(half) && isUnreported(half)) || undefined;
  d.record({ type: 'CallCleared', call, callId, reason, by, lost, cause });
  if (!lost && d.state.area !== undefined) transmit(d, { pdu: 'D-RELEASE', callId, cause });
}

/** The network clears a call towards both parties. `ownCause` is for a reason whose code would blame the other user. */
export function clear(d: TetraDecision, half: HalfCall, reason: ReleaseReason, ownCause = CAUSES[reason]): void {
  end(d, half, reason, 'network', ownCause);
  send(d, half.call, half.leg, { pdu: 'RELEASE', reason });
}

/** The same for a call that the radio no longer has, or cannot be told of. */
export function drop(d: TetraDecision, half: HalfCall, reason: ReleaseReason, unsupported?: true): void {
  d.record({ type: 'CallCleared', call: half.call, callId: half.callId, reason, by: 'network', unsupported });
  send(d, half.call, half.leg, { pdu: 'RELEASE', reason });
}

export function dropAll(d: TetraDecision, reason: ReleaseReason): void {
  for (const half of d.state.calls) drop(d, half, reason);
  if (d.state.locationChange) d.record({ type: 'LocationChangeEnded' });
}

export function onRelease(d: TetraDecision, half: HalfCall, release: Release): void {
  end(d, half, release.loss ?? release.reason, 'otherSide', causeOf(release));
}

/** EN 300 392-2 14.5.1.3.1. A held call is cleared like any other, without being retrieved (5.4.1.1.1). */
export function onDisconnect(d: TetraDecision, pdu: Named<UplinkPdu, 'U-DISCONNECT' | 'U-RELEASE'>): void {
  const { callId, cause } = pdu;
  const half =
    callId === DUMMY_CALL_ID
      ? d.state.calls.find(({ role, phase }) => role === 'calling' && phase !== 'connected')
      : callMeant(d.state, callId);
  if (!half) return pdu.pdu === 'U-RELEASE' ? void d.ignore('no such call') : refuseUnknownCall(d, pdu);

  // The radio's answer to our last word on the old call, which it has forgotten.
  const stale =
    cause === DisconnectCause.invalidCallIdentifier && d.context.at - (half.reusedAt ?? -Infinity) < CROSSING;
  if (stale) return void d.ignore(`${pdu.pdu} is about the call that had this identifier before`, half.call);

  const release = releaseFor(cause);
  d.record({ type: 'CallCleared', call: half.call, callId: half.callId, reason: release.reason, by: 'user', cause });
  if (pdu.pdu === 'U-DISCONNECT' && d.state.area !== undefined) transmit(d, { pdu: 'D-RELEASE', callId, cause });
  send(d, half.call, half.leg, { pdu: 'RELEASE', ...release });
}

/** A PDU that comes later than this after our D-RELEASE shows that the radio has missed it. */
const CROSSING = 1000;

/**
 * A PDU that crossed our D-RELEASE gets no second one. But nothing crosses the answer to the user's own clearing, and
 * a held call that a move did not support had no D-RELEASE. With U-TX DEMAND, the radio has plainly missed it.
 */
export function refuseUnknownCall(
  d: TetraDecision,
  { pdu, callId, cause }: { pdu: string; callId: number; cause?: number },
): void {
  const cleared = d.state.cleared.find((call) => call.callId === callId);
  const justTold = d.context.at - (cleared?.toldAt ?? -Infinity) < CROSSING;
  const known = clearedNamed(d.state, callId);
  if (cleared && !cleared.byUser && !cleared.unsupported && justTold && pdu !== 'U-TX DEMAND') {
    d.ignore(`${pdu} crossed the release of its call`);
  } else if (cause !== undefined && known?.cause !== undefined) {
    d.record({ type: 'AnswerRepeated', to: pdu });
    transmit(d, { pdu: 'D-RELEASE', callId, cause: known.cause });
  } else {
    d.record({ type: 'PduRefused', reason: 'unknownIdentifier' });
    transmit(d, { pdu: 'D-RELEASE', callId, cause: DisconnectCause.invalidCallIdentifier });
  }
}
