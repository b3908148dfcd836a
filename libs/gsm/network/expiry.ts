import type { ReleaseReason } from '#core/half-call';
import { clear, onClearingTimer } from './call/clearing.ts';
import type { GsmDecision } from './decision.ts';
import { onShuttleTimer } from './hold/hold-and-retrieve.ts';
import { onOfferTimer } from './call/incoming-call.ts';
import { concludeControl } from './waiting/activation.ts';
import { type CallTimer, isClearing, isOffered } from './state.ts';
import { endDeferral } from './register/vlr.ts';
import { onEnquiryTimer } from './restart/enquiry.ts';

const REASONS: Partial<Record<CallTimer['name'], ReleaseReason>> = {
  setup: 'noResponse',
  alerting: 'noAnswer',
  held: 'heldTooLong',
};

export function onExpiry(d: GsmDecision, name: string, call?: string): void {
  if (name === 'hlr') {
    if ((d.state.registering?.due ?? Infinity) <= d.context.at) return void d.record({ type: 'HlrOverdue' });
    const request = d.state.requests.find(({ due }) => due <= d.context.at);
    return request ? concludeControl(d, request, 'systemFailure') : endDeferral(d);
  }
  const half = d.state.calls.find((candidate) => candidate.call === call);
  if (!half) return;
  if (name === 'shuttle') onShuttleTimer(d, half);
  else if (name === 't322') onEnquiryTimer(d, half);
  else if (isClearing(half)) onClearingTimer(d, half);
  else if (isOffered(half)) onOfferTimer(d, half);
  else clear(d, half, REASONS[half.timer.name] ?? 'timerExpired');
}
