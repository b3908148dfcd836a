import type { Address } from '#core/engine';
import { clearLoop, hasLoop, pathOf, send, start, type Status } from '#core/half-call';
import { Notification } from '#tetra/codec';
import { current, type TetraDecision, transmit } from '../decision.ts';
import { floorPdu, followed, sameFloor } from './right-to-talk.ts';
import { type HalfCall, isHeld } from '../state.ts';

/** Tells the other half how this one stands. */
export function sendStatus(d: TetraDecision, half: HalfCall, pdu: Status['pdu'], seizes?: boolean): void {
  const { call, leg, duplex, role, floor } = half;
  // 5.4.2.1.1.4: a loop that a migration made goes when the call is taken up again.
  const clearsLoop = (pdu === 'CALL RESTORATION' && hasLoop(d.context.settings.network, half.path)) || undefined;
  send(d, call, leg, {
    pdu,
    holding: isHeld(half),
    demanding: !duplex && role === 'called' ? floor.demanding : undefined,
    talker: !duplex && role === 'calling' ? floor.talker : undefined,
    seizes,
    clearsLoop,
  });
  if (clearsLoop) clearLoop(d, half);
}

export function sendFloor(d: TetraDecision, half: HalfCall): void {
  const { talker, demanding } = half.floor;
  if (half.role === 'calling') sendStatus(d, half, talker === 'none' ? 'TX CEASED' : 'TX GRANTED');
  else sendStatus(d, half, demanding ? 'TX DEMAND' : 'TX CEASED');
}

/** After a change of path, in case a status was lost with the old one. */
export function repeatStatus(d: TetraDecision, half: HalfCall): void {
  if (half.phase !== 'connected') return;
  d.record({ type: 'StatusRepeated', call: half.call });
  sendStatus(d, half, 'INFO DEMAND');
}

/** The affected user's side (5.4.5, and 5.4.2.1.1.1 and 5.4.2.1.1.4 within one SwMI). */
export function onStatus(d: TetraDecision, half: HalfCall, status: Status, from: Address): void {
  if (half.phase !== 'connected') return;
  const { call, callId } = half;
  const floor = followed(half, status);
  const retrieved = half.heldByOther && !status.holding;

  if (status.holding && !half.heldByOther) {
    d.record({ type: 'HeldByOtherParty', call, due: start(d.context, 'held').due });
    transmit(d, { pdu: 'D-INFO', callId, notification: Notification.callPutOnHold });
  } else if (retrieved) {
    const timer = start(d.context, isHeld(half) ? 'held' : 'call');
    const notification = Notification.callOnHoldRetrieved;
    d.record({ type: 'RetrievedByOtherParty', call, timer, floor: status.seizes ? floor : undefined });
    transmit(d, status.seizes ? floorPdu(current(d, half), notification) : { pdu: 'D-INFO', callId, notification });
  }

  const talkerChanged = floor.talker !== half.floor.talker;
  if (!sameFloor(floor, current(d, half).floor)) {
    d.record({ type: 'TransmissionChanged', call, floor });
    if (talkerChanged) transmit(d, floorPdu(current(d, half)));
  }
  // The calling side says who talks; the called side hands back a turn that its user no longer wants.
  if (talkerChanged && (half.role === 'calling' || (floor.talker === 'called' && !floor.demanding))) {
    sendFloor(d, current(d, half));
  }

  identifyPath(d, half, status, from);
}

function identifyPath(d: TetraDecision, half: HalfCall, status: Status, from: Address): void {
  const path = pathOf(status, from);
  if (path.length === half.path.length && path.every((hop, index) => hop === half.path[index])) return;
  d.record({ type: 'PathIdentified', call: half.call, path });
  // When both parties have moved, neither knew of the loop until now.
  const next = current(d, half);
  if (!status.clearsLoop && !next.migrated) clearLoop(d, next);
}
