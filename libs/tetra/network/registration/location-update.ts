import { homeNetwork } from '#tetra/codec';
import { accept, keepsCalls, reject } from './accept-or-reject.ts';
import { expectCalls } from '../migration/new-swmi.ts';
import { dropAll } from '../call/clearing.ts';
import { at, isVisitor, type TetraDecision } from '../decision.ts';
import type { LocationUpdate } from '../state.ts';
import { onVisitorUpdate } from './visited-swmi.ts';

/** U-LOCATION UPDATE DEMAND: EN 300 392-2 16.4.1. Coming home takes one round. */
export function onLocationUpdate(d: TetraDecision, update: LocationUpdate): void {
  const { state, context } = d;
  if (isVisitor(context)) return onVisitorUpdate(d, update);
  if (!state.subscription) return reject(d, update, 'itsiUnknown');

  const { visiting } = state;
  accept(d, update, visiting);
  if (visiting === undefined) return;
  const restoration = keepsCalls(update);
  d.post(at(visiting, context), { pdu: 'REMOVE SUBSCRIBER', newSwmi: context.settings.network, restoration });
  if (restoration) expectCalls(d, visiting);
}

/** U-ITSI DETACH: EN 300 392-2 16.6. */
export function onDetach(d: TetraDecision): void {
  const { state, context } = d;
  if (state.area === undefined && !state.registering) return void d.ignore('the subscriber is not registered here');
  const visitor = isVisitor(context);
  d.record({ type: 'SubscriberDetached', visitor });
  if (visitor) d.post(at(homeNetwork(context.subscriber), context), { pdu: 'DEREGISTRATION' });
  dropAll(d, 'detached');
}
