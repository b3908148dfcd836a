import { dropAll } from '../call/clearing.ts';
import type { GsmDecision } from '../decision.ts';

/** TS 24.008 4.3.4.2: the handset is being switched off, and gets no answer. A visitor's record stays in this VLR. */
export function detach(d: GsmDecision): void {
  // An emergency call needs no registration, so there may be a call to end either way.
  dropAll(d);
  if (!d.state.location) return void d.ignore('the subscriber is not registered here');
  d.record({ type: 'SubscriberDetached' });
}
