import { duration } from '#core/half-call';
import {
  CallStatus,
  DisconnectCause,
  type DownlinkInput,
  type Named,
  type SsInput,
  TransmissionGrant,
  type UplinkPdu,
} from '#tetra/codec';
import { clear } from '../call/clearing.ts';
import { assignIdentifiers, hasFreeChannel } from '../call/identifiers.ts';
import { sendStatus } from '../call/other-half.ts';
import { sendConnect } from '../call/outgoing.ts';
import { grantOf } from '../call/right-to-talk.ts';
import { resetT310 } from '../call/time-out.ts';
import { followWish, suspendTransmission } from '../call/transmission.ts';
import { current, lately, type TetraDecision, transmit } from '../decision.ts';
import { notificationOf } from '../hold/affected-user.ts';
import { callMeant, clearedNamed, type HalfCall, isOnHold } from '../state.ts';

/** D-CALL RESTORE; or D-INFO, for a radio that does not know that its call needs restoring. */
interface Answer {
  pdu: 'D-CALL RESTORE' | 'D-INFO';
  callId: number;
  facilities?: SsInput[];
}

/** U-CALL RESTORE: EN 300 392-2 14.5.1.2.4. */
export function onCallRestore(
  d: TetraDecision,
  { callId, requestToTransmit }: Named<UplinkPdu, 'U-CALL RESTORE'>,
): void {
  const half = callMeant(d.state, callId);
  if (!half) {
    // If the release crossed the move, the radio learns its true cause now.
    const cleared = clearedNamed(d.state, callId);
    const cause =
      (lately(d.context, cleared?.toldAt) ? cleared?.cause : undefined) ?? DisconnectCause.invalidCallIdentifier;
    d.record({ type: 'RestorationRefused', reason: 'unknownIdentifier', cause });
    return transmit(d, { pdu: 'D-RELEASE', callId, cause });
  }

  if (isOnHold(half)) suspendTransmission(d, half);
  else if (half.phase === 'connected') followWish(d, half, requestToTransmit);
  const answer: Answer = { pdu: 'D-CALL RESTORE', callId };
  if (half.restoreBy !== undefined) return restore(d, half, answer, callId);
  // The radio missed our answer: to this PDU, or, if the call is held, to its INVOKE.
  d.record({ type: 'AnswerRepeated', call: half.call, to: 'U-CALL RESTORE' });
  transmit(d, completed(d, current(d, half), answer));
}

/** How long before its move is registered a radio may have made it: T351, if the first update was lost, and delays. */
const UNNOTICED = 12_000;

/** A radio that heard RETRIEVE ACK only after its move sees nothing to restore. Any other has lost the call. */
export function onRestorationTimer(d: TetraDecision, half: HalfCall): void {
  const movedAt = d.context.at - duration(d.context, 'restoration');
  const [retrievedAs = half.callId] = half.formerIds;
  if (movedAt - (half.retrievedAt ?? -Infinity) < UNNOTICED) restore(d, half, { pdu: 'D-INFO', callId: retrievedAs });
  else clear(d, half, 'restorationFailed', DisconnectCause.timerExpiry);
}

/** Gives a call that has moved its channel back, or queues it for one. With no identifier it is cleared. */
export function restore(d: TetraDecision, half: HalfCall, answer: Answer, knownAs?: number): void {
  assignIdentifiers(d);
  const { call, identifier } = current(d, half);
  if (identifier === undefined) return clear(d, half, 'restorationFailed', DisconnectCause.congestion);
  const queued = (half.phase === 'connected' && !hasFreeChannel(d)) || undefined;
  if (queued) suspendTransmission(d, current(d, half));
  d.record({ type: 'CallRestored', call, queued, knownAs });
  transmit(d, completed(d, current(d, half), answer));
  if (half.connect?.owed) sendConnect(d, current(d, half), half.connect);
  if (half.migrated) sendStatus(d, current(d, half), 'CALL RESTORATION');
}

/** The answer, with all that the move has changed or may have kept from the radio. */
function completed({ context }: TetraDecision, half: HalfCall, answer: Answer): DownlinkInput {
  const notified = lately(context, half.notifiedAt);
  const timeoutChanged = isOnHold(half) || notified || lately(context, half.retrievedAt);
  // D-CONNECT has no acknowledgement, so a caller may have missed it in the move.
  const mayLackConnect = half.role === 'calling' && half.phase === 'connected' && !half.everHeld;
  const grant = half.phase === 'connected' ? grantOf(half) : TransmissionGrant.notGranted;
  return {
    ...(answer.pdu === 'D-CALL RESTORE' ? { ...answer, pdu: answer.pdu, grant } : { ...answer, pdu: answer.pdu }),
    newCallId: half.callId === answer.callId ? undefined : half.callId,
    callStatus: half.queued ? CallStatus.queued : mayLackConnect ? CallStatus.continue : undefined,
    notification: notified ? notificationOf(half) : undefined,
    ...(timeoutChanged && resetT310(context, isOnHold(half))),
  };
}
