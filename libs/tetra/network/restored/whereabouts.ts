import type { Address } from '#core/engine';
import { concerns, type MobilityMessage } from '#core/half-call';
import { homeNetwork } from '#tetra/codec';
import { clear } from '../call/clearing.ts';
import { at, isVisitor, type TetraDecision, transmit } from '../decision.ts';
import { depart } from '../migration/old-swmi.ts';
import { profileOf } from '../registration/subscription.ts';

// After a restore the home SwMI's word counts, and a radio that is left without a registration is told to make one.

/** The command goes to where the radio was last heard, so one that is rightly elsewhere does not hear it. */
export function seekRadio(d: TetraDecision): void {
  if (d.state.registering || !(isVisitor(d.context) || d.state.subscription)) return;
  d.record({ type: 'RadioSought' });
  transmit(d, { pdu: 'D-LOCATION UPDATE COMMAND', groupReport: true });
}

export function checkWhereabouts(d: TetraDecision, restored: string): void {
  const { state, context } = d;
  const { visiting, subscription, registeredAt = 0 } = state;
  if (isVisitor(context) && concerns(d, restored, homeNetwork(context.subscriber))) claim(d);
  if (!subscription || !concerns(d, restored, visiting)) return;
  // A SwMI of any release answers with DEREGISTRATION if it does not have the subscriber.
  d.record({ type: 'WhereaboutsChecked', network: visiting });
  d.post(at(visiting, context), { pdu: 'PROFILE', at: registeredAt, profile: profileOf(subscription, context) });
  if (restored === context.settings.network) seekRadio(d);
}

function claim(d: TetraDecision): void {
  const { state, context } = d;
  if (state.area === undefined || state.registering) return;
  const network = homeNetwork(context.subscriber);
  d.record({ type: 'WhereaboutsChecked', network });
  d.post(at(network, context), {
    pdu: 'PROFILE RESPONSE',
    holdSupported: context.settings.hold.supported,
    claim: true,
  });
}

export function onClaim(d: TetraDecision, from: Address): void {
  const { visiting, subscription } = d.state;
  d.record({ type: 'WhereaboutsChecked', network: from.network });
  if (visiting !== from.network || !subscription) d.post(from, removal(d, 'refused'));
  else d.post(from, { pdu: 'PROFILE UPDATE', profile: profileOf(subscription, d.context) });
}

/** A SwMI that does not know `check` lets go of the subscriber either way. */
export function removal({ state, context }: TetraDecision, check: 'ask' | 'refused'): MobilityMessage {
  return { pdu: 'REMOVE SUBSCRIBER', newSwmi: state.visiting ?? context.settings.network, restoration: false, check };
}

export function onCheckedRemoval(d: TetraDecision, to: string, check: 'ask' | 'refused'): void {
  if (check === 'ask') return claim(d);
  if (d.state.area === undefined) return;
  clearAll(d);
  depart(d, { to, restoration: false });
  seekRadio(d);
}

/** Unlike at a migration, the radio is told: it may still be here. */
export function clearAll(d: TetraDecision): void {
  if (d.state.locationChange) d.record({ type: 'LocationChangeEnded' });
  for (const half of d.state.calls) clear(d, half, 'unknownCall');
}
