import type { Address } from '#core/engine';
import type { MobilityMessage } from '#core/half-call';
import type { Named } from '#tetra/codec';
import { at, type TetraDecision } from '../decision.ts';
import { depart } from '../migration/old-swmi.ts';
import { removal } from '../restored/whereabouts.ts';
import { profileOf } from './subscription.ts';

/** The home SwMI puts a subscriber's migrations in order, sends the profile (5.6.2.2), and tells the old SwMI. */
export function onMigrationRequest(
  d: TetraDecision,
  { restoration, at: registeredAt }: Named<MobilityMessage, 'MIGRATION REQUEST'>,
  from: Address,
  /** The request comes again after a restore. The subscriber may have been back since in any SwMI that it names. */
  replayed = false,
): void {
  const { state, context } = d;
  const { network } = from;
  const refuse = (reason: 'unknownIdentity' | 'superseded') => {
    d.record({ type: 'VisitRefused', network, reason }).post(from, {
      pdu: 'MIGRATION REJECT',
      at: registeredAt,
      reason,
    });
    if (replayed) d.post(from, removal(d, 'ask'));
  };
  if (!state.subscription) return refuse('unknownIdentity');
  if (registeredAt < (state.registeredAt ?? 0)) return refuse('superseded');

  const old = state.area === undefined ? state.visiting : context.settings.network;
  const callsFrom = restoration && old !== network ? old : undefined;
  d.record({ type: 'VisitRegistered', network, registeredAt });
  d.post(from, { pdu: 'PROFILE', at: registeredAt, profile: profileOf(state.subscription, context), callsFrom });
  if (old === context.settings.network) depart(d, { to: network, restoration });
  else if (old && old !== network)
    d.post(
      at(old, context),
      replayed ? removal(d, 'ask') : { pdu: 'REMOVE SUBSCRIBER', newSwmi: network, restoration },
    );
}

export function onDeregistration(d: TetraDecision, { network }: Address): void {
  if (d.state.visiting === network) d.record({ type: 'VisitEnded', network });
}
