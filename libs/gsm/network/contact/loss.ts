import type { LossInput } from '#core/engine';
import { lossEvent, releaseOnLoss, send } from '#core/half-call';
import { Cause } from '#gsm/codec';
import { causeElement, type GsmDecision, transmit } from '../decision.ts';
import { forward } from '../forwarding/forwarding.ts';
import { type HalfCall, isClearing, isOffered } from '../state.ts';

/** A call that the handset has not confirmed, or whose caller gave up while the handset was being paged. */
const wasPagedFor = (half: HalfCall): boolean =>
  half.phase === 'callPresent' || (half.role === 'called' && isClearing(half));

/**
 * TS 24.008 4.5.2.3: without its connection a transaction ends at once, and no answer is awaited. The handset is still
 * sent RELEASE COMPLETE, in case it is back in reach and believes that it has the call.
 */
export function onLoss(d: GsmDecision, input: LossInput): void {
  d.record(lossEvent(input));
  for (const half of d.state.calls) {
    if (input.lost === 'paging' && !wasPagedFor(half)) continue;
    const { call, leg, offer } = half;
    const release = isClearing(half) ? undefined : releaseOnLoss(input, isOffered(half));
    if (release) d.record({ type: 'CallCleared', call, reason: release.loss, by: 'network' });
    else d.record({ type: 'TransactionEnded', call });
    transmit(d, half, { message: 'RELEASE COMPLETE', cause: causeElement(Cause.temporaryFailure) });
    if (!release || (isOffered(half) && forward(d, offer, leg.to, 'notReachable'))) continue;
    send(d, call, leg, { pdu: 'RELEASE', ...release });
  }
}
