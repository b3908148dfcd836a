import type { LossInput } from '#core/engine';
import { lossEvent, releaseOnLoss, send } from '#core/half-call';
import { DisconnectCause } from '#tetra/codec';
import { type TetraDecision, transmit } from '../decision.ts';

/** The radio is still sent D-RELEASE, in case it is back in reach: its call identifiers may now go to other calls. */
export function onLoss(d: TetraDecision, input: LossInput): void {
  d.record(lossEvent(input));
  for (const { call, callId, leg, role, phase } of d.state.calls) {
    if (input.lost === 'paging' && (role !== 'called' || phase !== 'setup')) continue;
    const release = releaseOnLoss(input, role === 'called' && phase !== 'connected');
    d.record({ type: 'CallCleared', call, callId, reason: release.loss, by: 'network' });
    transmit(d, { pdu: 'D-RELEASE', callId, cause: DisconnectCause.swmiRequested });
    send(d, call, leg, { pdu: 'RELEASE', ...release });
  }
  if (input.lost === 'contact' && d.state.locationChange) d.record({ type: 'LocationChangeEnded' });
}
