import type { Status } from '#core/half-call';
import { type DownlinkInput, TransmissionGrant } from '#tetra/codec';
import type { Floor, HalfCall } from '../state.ts';

/** The calling side's rule: the talker goes on until they cease, and then whoever is queued has their turn. */
export function arbitrate(floor: Floor): Floor {
  const wants = { calling: floor.demanding, called: floor.otherDemanding, none: false };
  if (wants[floor.talker]) return floor;
  return { ...floor, talker: wants.calling ? 'calling' : wants.called ? 'called' : 'none' };
}

/** A retrieval by U-TX DEMAND takes the right to talk: the hold has ended whatever the other party was saying. */
export const seized = ({ role }: HalfCall): Floor => ({ talker: role, demanding: true, otherDemanding: false });

/** The floor once the other half's status has been taken in. */
export function followed({ role, floor, duplex }: HalfCall, status: Status): Floor {
  if (duplex) return floor;
  const demanding = floor.demanding && !status.seizes;
  if (role === 'called') return { ...floor, demanding, talker: status.talker ?? floor.talker };
  return arbitrate({ talker: status.seizes ? 'called' : floor.talker, demanding, otherDemanding: !!status.demanding });
}

export const sameFloor = (a: Floor, b: Floor): boolean =>
  a.talker === b.talker && a.demanding === b.demanding && a.otherDemanding === b.otherDemanding;

export const talks = ({ role, floor }: HalfCall): boolean => floor.talker === role && floor.demanding;

export function grantOf(half: HalfCall): number {
  const { talker, demanding } = half.floor;
  if (half.duplex || talks(half)) return TransmissionGrant.granted;
  if (talker === 'none' || talker === half.role) return TransmissionGrant.notGranted;
  return demanding ? TransmissionGrant.queued : TransmissionGrant.grantedToAnotherUser;
}

/** What tells the radio who talks now. */
export const floorPdu = (half: HalfCall, notification?: number): DownlinkInput =>
  grantOf(half) === TransmissionGrant.notGranted
    ? { pdu: 'D-TX CEASED', callId: half.callId, notification }
    : { pdu: 'D-TX GRANTED', callId: half.callId, grant: grantOf(half), notification };
