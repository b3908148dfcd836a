import { clearLoop, hasLoop, send, type Status } from '#core/half-call';
import type { TetraDecision } from '../decision.ts';
import { type HalfCall, isHeld } from '../state.ts';

/** Tells the other half how this one stands. */
export function sendStatus(
  d: TetraDecision,
  half: HalfCall,
  pdu: Status['pdu'],
  retrievedByTxDemand = false,
  restored?: true,
): void {
  const { call, leg, duplex, role, floor, heldByOther } = half;
  // 5.4.2.1.1.4: a loop that a migration made goes when the call is taken up again.
  const clearsLoop = (pdu === 'CALL RESTORATION' && hasLoop(d.context.settings.network, half.path)) || undefined;
  send(d, call, leg, {
    pdu,
    holding: isHeld(half),
    demanding: !duplex && role === 'called' ? floor.demanding : undefined,
    talker: !duplex && role === 'calling' ? floor.talker : undefined,
    seizes: (retrievedByTxDemand && !heldByOther) || undefined,
    byTxDemand: (retrievedByTxDemand && heldByOther) || undefined,
    restored,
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
export function repeatStatus(d: TetraDecision, half: HalfCall, restored?: true): void {
  if (half.phase !== 'connected') return;
  d.record({ type: 'StatusRepeated', call: half.call });
  sendStatus(d, half, 'INFO DEMAND', false, restored);
}
