import type { Status } from '#core/half-call';
import { type DownlinkInput, TransmissionGrant } from '#tetra/codec';
import { type Floor, type HalfCall, isHeld, isOnHold } from '../state.ts';

/** The calling side's rule: the talker goes on until they cease, and then whoever is queued has their turn. */
export function arbitrate(floor: Floor): Floor {
  const wants = { calling: floor.demanding, called: floor.otherDemanding, none: false };
  if (wants[floor.talker]) return floor;
  return { ...floor, talker: wants.calling ? 'calling' : wants.called ? 'called' : 'none' };
}

/** A retrieval by U-TX DEMAND takes the right to talk: the hold has ended whatever the other party was saying. */
export const seized = ({ role }: HalfCall): Floor => ({ talker: role, demanding: true, otherDemanding: false });

/** The floor once the other half's status has been taken in. No turn changes hands during a hold. */
export function followed(half: HalfCall, status: Status): Floor {
  const { role, floor, duplex } = half;
  if (duplex) return floor;
  const demanding = floor.demanding && !status.seizes;
  if (role === 'called') return { ...floor, demanding, talker: status.talker ?? floor.talker };
  const wished: Floor = {
    talker: status.seizes ? 'called' : floor.talker,
    demanding,
    otherDemanding: !!status.demanding,
  };
  return status.holding || isHeld(half) ? wished : arbitrate(wished);
}

export const sameFloor = (a: Floor, b: Floor): boolean =>
  a.talker === b.talker && a.demanding === b.demanding && a.otherDemanding === b.otherDemanding;

export const talks = ({ role, floor }: HalfCall): boolean => floor.talker === role && floor.demanding;

/** Whether speech cannot pass now: the call is on hold, or has no channel. */
export const isPaused = (half: HalfCall): boolean => isOnHold(half) || half.queued === true;

export function grantOf(half: HalfCall): number {
  const { talker, demanding } = half.floor;
  // EN 300 392-2 14.5.1.2.4: "not granted" is for simplex calls only.
  if (isPaused(half))
    return half.duplex || (demanding && !isOnHold(half)) ? TransmissionGrant.queued : TransmissionGrant.notGranted;
  if (half.duplex || talks(half)) return TransmissionGrant.granted;
  if (demanding) return TransmissionGrant.queued;
  return talker === 'none' || talker === half.role
    ? TransmissionGrant.notGranted
    : TransmissionGrant.grantedToAnotherUser;
}

/** What tells the radio who talks now. */
export const floorPdu = (half: HalfCall): DownlinkInput =>
  grantOf(half) === TransmissionGrant.notGranted
    ? { pdu: 'D-TX CEASED', callId: half.callId }
    : { pdu: 'D-TX GRANTED', callId: half.callId, grant: grantOf(half) };
