import type { Address } from '#core/engine';
import type { MobilityMessage } from '#core/half-call';
import type { Named } from '#tetra/codec';
import { at, type TetraDecision } from '../decision.ts';
import { depart } from '../migration/old-swmi.ts';
import { profileOf } from './subscription.ts';

/** The home SwMI puts a subscriber's migrations in order, sends the profile (5.6.2.2), and tells the old SwMI. */
export function onMigrationRequest(
  d: TetraDecision,
  { restoration, at: registeredAt }: Named<MobilityMessage, 'MIGRATION REQUEST'>,
  from: Address,
): void {
  const { state, context } = d;
  const { network } = from;
  const refuse = (reason: 'unknownIdentity' | 'superseded') => {
    d.record({ type: 'VisitRefused', network, reason }).post(from, {
      pdu: 'MIGRATION REJECT',
      at: registeredAt,
      reason,
    });
  };
  if (!state.subscription) return refuse('unknownIdentity');
  if (registeredAt < (state.registeredAt ?? 0)) return refuse('superseded');

  const old = state.area === undefined ? state.visiting : context.settings.network;
  const callsFrom = restoration && old !== network ? old : undefined;
  d.record({ type: 'VisitRegistered', network, registeredAt });
  d.post(from, { pdu: 'PROFILE', at: registeredAt, profile: profileOf(state.subscription, context), callsFrom });
  if (old === context.settings.network) depart(d, { to: network, restoration });
  else if (old && old !== network)
    d.post(at(old, context), { pdu: 'REMOVE SUBSCRIBER', newSwmi: network, restoration });
}

export function onDeregistration(d: TetraDecision, { network }: Address): void {
  if (d.state.visiting === network) d.record({ type: 'VisitEnded', network });
}
