import { decodeDownlink, TransmissionGrant } from '#tetra/codec';
import { Violation } from '../violation.ts';
import type { Stored } from './sightings.ts';

const isOnHold = ({ heldSince, heldByOther }) => heldSince !== undefined || heldByOther;

/**
 * Nobody is granted speech in a call that either party holds, whatever the weather. A duplex call has no right to talk,
 * and its restoration no "not granted" (EN 300 392-2 14.5.1.2.4).
 */
export function checkSpeech({ row, view, state }: Stored): void {
  if (!row.air || !view.calls.some(isOnHold)) return;
  const pdu = decodeDownlink(row.air);
  if (pdu.grant !== TransmissionGrant.granted) return;
  const half = view.calls.find(({ call, callId }) =>
    row.event.call ? call === row.event.call : callId === pdu.callId,
  );
  const isDuplex = state.calls.some(({ call, duplex }) => call === half?.call && duplex);
  if (half && isOnHold(half) && !isDuplex)
    throw new Violation('speech', `${pdu.pdu} grants it in a held call`, row.subscriber);
}
