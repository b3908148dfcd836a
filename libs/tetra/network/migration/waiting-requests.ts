import { keepsCalls } from '../registration/accept-or-reject.ts';
import type { TetraDecision } from '../decision.ts';
import { type DeferredRequest, MOST_HELD } from '../state.ts';

/** Keeps a request for a call that the old SwMI may yet hand over (5.4.3.1). Returns whether it did. */
export function defer(d: TetraDecision, request: DeferredRequest): boolean {
  const arrival = d.state.locationChange?.arrival;
  if (!arrival || d.state.area === undefined || arrival.requests.length > MOST_HELD) return false;
  const { expected } = arrival;
  if (expected && expected.active !== request.callId && !expected.held.includes(request.callId)) return false;
  d.record({ type: 'RequestDeferred', ...request });
  return true;
}

/** The same for a request that has not even waited for the registration to be accepted. */
export function deferUntilRegistered(d: TetraDecision, request: DeferredRequest): boolean {
  const { registering, area } = d.state;
  if (!registering || area !== undefined || !keepsCalls(registering)) return false;
  if ((registering.requests?.length ?? 0) > MOST_HELD) return false;
  d.record({ type: 'RequestDeferred', ...request });
  return true;
}
