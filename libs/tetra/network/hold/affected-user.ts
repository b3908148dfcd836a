import type { Address } from '#core/engine';
import { clearLoop, pathOf, start, type Status } from '#core/half-call';
import { CallStatus, type DownlinkInput, Notification } from '#tetra/codec';
import { hasFreeChannel } from '../call/identifiers.ts';
import { sendFloor } from '../call/other-half.ts';
import { sendConnect } from '../call/outgoing.ts';
import { floorPdu, followed, grantOf, isPaused, sameFloor } from '../call/right-to-talk.ts';
import { callTimeout, INFINITE, reminderFor, resetT310, restartTimer } from '../call/time-out.ts';
import { suspendTransmission } from '../call/transmission.ts';
import { current, type TetraDecision, transmit } from '../decision.ts';
import { type Floor, type HalfCall, isHeld, isOnHold } from '../state.ts';

/** How the other half stands (5.4.5, and 5.4.2.1.1.1 and 5.4.2.1.1.4 within one SwMI). */
export function onStatus(d: TetraDecision, half: HalfCall, status: Status, from: Address): void {
  if (half.phase !== 'connected') return;
  const { context } = d;
  const { call } = half;
  if (status.holding && !half.heldByOther) {
    const { due } = start(context, 'held');
    d.record({ type: 'HeldByOtherParty', call, due, callTimeout: INFINITE, remindAt: reminderFor(context, half) });
    transmit(d, notification(d, current(d, half)));
  } else if (!status.holding && half.heldByOther) {
    onRetrieved(d, half, status);
  }
  followFloor(d, current(d, half), followed(current(d, half), status));
  // The calling side says who talks; the called side hands back a turn that its user no longer wants.
  const { talker, demanding } = current(d, half).floor;
  if (talker !== half.floor.talker && (half.role === 'calling' || (talker === 'called' && !demanding))) {
    sendFloor(d, current(d, half));
  }
  identifyPath(d, half, status, from);
}

function onRetrieved(d: TetraDecision, half: HalfCall, status: Status): void {
  const { context } = d;
  const { call, callId } = half;
  const byTxDemand = status.seizes ?? status.byTxDemand;
  if (half.queued && half.restoreBy === undefined && hasFreeChannel(d)) d.record({ type: 'ChannelAssigned', call });
  const stillHeld = isHeld(half);
  const floor = status.seizes ? followed(half, status) : undefined;
  if (byTxDemand && stillHeld) suspendTransmission(d, half);
  const timer = restartTimer(context, stillHeld);
  d.record({ type: 'RetrievedByOtherParty', call, timer, floor, callTimeout: callTimeout(context, stillHeld) });
  const next = current(d, half);
  if (!byTxDemand) return transmit(d, notification(d, next));
  transmit(d, { pdu: 'D-TX GRANTED', callId, grant: grantOf(next), notification: Notification.callOnHoldRetrieved });
  signalTimeout(d, next);
}

/** D-TX GRANTED has no room for the call time-out, so after a retrieval in it, D-INFO follows. */
export function signalTimeout(d: TetraDecision, half: HalfCall): void {
  if (isOnHold(half)) return;
  d.record({ type: 'CallTimeoutSignalled', call: half.call });
  transmit(d, { pdu: 'D-INFO', callId: half.callId, ...resetT310(d.context, false) });
}

export const notificationOf = ({ heldByOther }: HalfCall): number =>
  heldByOther ? Notification.callPutOnHold : Notification.callOnHoldRetrieved;

function notification({ context }: TetraDecision, half: HalfCall): DownlinkInput {
  const callStatus = half.queued ? CallStatus.queued : undefined;
  const { resetCallTimeout, callTimeout } = resetT310(context, isOnHold(half));
  return {
    pdu: 'D-INFO',
    callId: half.callId,
    resetCallTimeout,
    callTimeout,
    callStatus,
    notification: notificationOf(half),
  };
}

/** A timer of the radio's is about to end the held call, if the radio has missed what stops it. */
export function remind(d: TetraDecision, half: HalfCall): void {
  const { connect, restoreBy } = half;
  if (connect && (connect.by ?? 0) >= d.context.at && restoreBy === undefined)
    sendConnect(d, suspendTransmission(d, half), connect);
  repeatNotification(d, half);
}

/** For a radio that may have missed it. */
export function repeatNotification(d: TetraDecision, half: HalfCall): void {
  d.record({ type: 'NotificationRepeated', call: half.call });
  // A holder who has not been held in turn lacks only the suspension of the time-out.
  if (half.heldByOther || half.notifiedAt !== undefined) transmit(d, notification(d, half));
  else transmit(d, { pdu: 'D-INFO', callId: half.callId, ...resetT310(d.context, true) });
}

function followFloor(d: TetraDecision, half: HalfCall, floor: Floor): void {
  if (sameFloor(floor, half.floor)) return;
  const talkerChanged = floor.talker !== half.floor.talker;
  if (talkerChanged && isPaused(half) && !half.suspended) d.record({ type: 'TransmissionSuspended', call: half.call });
  d.record({ type: 'TransmissionChanged', call: half.call, floor });
  if (talkerChanged && !current(d, half).suspended) transmit(d, floorPdu(current(d, half)));
}

function identifyPath(d: TetraDecision, half: HalfCall, status: Status, from: Address): void {
  const path = pathOf(status, from);
  if (path.length === half.path.length && path.every((hop, index) => hop === half.path[index])) return;
  d.record({ type: 'PathIdentified', call: half.call, path });
  // When both parties have moved, neither knew of the loop until now.
  const next = current(d, half);
  if (!status.clearsLoop && !next.migrated) clearLoop(d, next);
}
