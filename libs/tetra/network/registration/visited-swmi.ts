import type { Address } from '#core/engine';
import { type MobilityMessage, reaches, start } from '#core/half-call';
import { homeNetwork, LocationUpdateType, type Named, parseItsi, RejectCause } from '#tetra/codec';
import { dropRequest } from '../migration/waiting-requests.ts';
import { accept, isMigration, keepsCalls, reject } from './accept-or-reject.ts';
import { expectCalls } from '../migration/new-swmi.ts';
import { dropAll } from '../call/clearing.ts';
import { at, type TetraDecision, transmit } from '../decision.ts';
import { depart } from '../migration/old-swmi.ts';
import { onCheckedRemoval } from '../restored/whereabouts.ts';
import type { LocationUpdate } from '../state.ts';
import { withdraw } from './subscription.ts';

/** Visitors' alias identities are drawn from this block of SSIs, in turn. */
const VASSI = { first: 0xf00000, count: 0x0f0000 };

/** A visitor registers in two rounds, and the second is put to their home SwMI (EN 300 392-2 16.4.1.1). */
export function onVisitorUpdate(d: TetraDecision, update: LocationUpdate): void {
  const { state, context } = d;
  const { registering } = state;
  const home = homeNetwork(context.subscriber);
  if (!reaches(context, home)) return reject(d, update, 'migrationNotSupported');

  if (registering && update.updateType === LocationUpdateType.demand) {
    if (registering.askedAt !== undefined) return void d.ignore('the home SwMI has been asked already');
    d.record({ type: 'HomeSwmiAsked', home, asks: update.asks });
    d.post(at(home, context), { pdu: 'MIGRATION REQUEST', restoration: keepsCalls(registering), at: context.at });
  } else if (state.area !== undefined && !registering && !isMigration(update)) {
    accept(d, update);
  } else {
    firstRound(d, update);
  }
}

/** A radio that has missed the answer gets the same alias again. */
function firstRound(d: TetraDecision, update: LocationUpdate): void {
  const {
    state: { registering },
    context,
  } = d;
  const { due } = start(context, 'registration');
  const vassi = registering?.vassi ?? VASSI.first + (context.position % VASSI.count);
  const same = registering?.area === update.area && registering.updateType === update.updateType;
  // The radio may have been elsewhere since it asked, and its identifiers may name other calls by now.
  if (!d.state.locationChange?.arrival) for (const request of d.state.waiting ?? []) dropRequest(d, request);
  const repeated = same && registering.askedAt === undefined;
  d.record(repeated ? { type: 'RegistrationRepeated', due } : { type: 'RegistrationStarted', ...update, due, vassi });
  transmit(d, { pdu: 'D-LOCATION UPDATE PROCEEDING', ssi: vassi, extension: parseItsi(context.subscriber).extension });
}

/** 5.6.2.2. */
export function onProfile(
  d: TetraDecision,
  { profile, callsFrom, at }: Named<MobilityMessage, 'PROFILE'>,
  home: Address,
): void {
  const { registering, area } = d.state;
  if (!registering) {
    d.ignore('the registration has been given up');
    if (area === undefined) d.post(home, { pdu: 'DEREGISTRATION' });
    return;
  }
  d.record({ type: 'ProfileReceived', subscription: profile });
  d.post(home, { pdu: 'PROFILE RESPONSE', holdSupported: d.context.settings.hold.supported });
  // The answer to an earlier attempt still brings the calls, but the radio waits for the answer to its latest.
  if (at === registering.askedAt) accept(d, registering, callsFrom);
  if (callsFrom !== undefined && keepsCalls(registering)) expectCalls(d, callsFrom);
}

export function onMigrationReject(d: TetraDecision, { at, reason }: Named<MobilityMessage, 'MIGRATION REJECT'>): void {
  if (at !== d.state.registering?.askedAt) return;
  // A radio that has registered elsewhere since would hear a refusal only on coming back, and then take it to heart.
  if (reason === 'superseded') failRegistration(d, 'networkFailure', false);
  else failRegistration(d, 'itsiUnknown');
}

export function failRegistration(d: TetraDecision, reason: keyof typeof RejectCause, tell = true): void {
  const { state, context } = d;
  if (!state.registering) return;
  if (tell) reject(d, state.registering, reason);
  else d.record({ type: 'RegistrationRefused', reason, cause: RejectCause[reason] });
  if (!state.subscription)
    return state.locationChange?.arrival?.departure ? undefined : dropAll(d, 'restorationFailed');
  // The home SwMI has the subscriber down as here, from before or from an earlier attempt.
  d.record({ type: 'SubscriberDetached', visitor: true });
  d.post(at(homeNetwork(context.subscriber), context), { pdu: 'DEREGISTRATION' });
  dropAll(d, 'restorationFailed');
}

export function onRemoveSubscriber(
  d: TetraDecision,
  { newSwmi, restoration, check }: Named<MobilityMessage, 'REMOVE SUBSCRIBER'>,
): void {
  if (newSwmi === undefined) withdraw(d);
  else if (check) onCheckedRemoval(d, newSwmi, check);
  else if (d.state.removalDue) d.record({ type: 'RemovalConfirmed' });
  else depart(d, { to: newSwmi, restoration });
}
