import { type Address, type AirInput, Decision, Refusal } from '#core/engine';
import { type GsmSubscription, type LocationMessage, start } from '#core/half-call';
import { clear, dropAll } from '../call/clearing.ts';
import { knownScreening, onClassmark } from '../contact/classmark.ts';
import { at, type GsmDecision } from '../decision.ts';
import { evolve } from '../evolve.ts';
import { enquireLater, enquireNow } from '../restart/enquiry.ts';
import { isLocationUpdate } from '../service/requests.ts';
import { cancelLocation } from './hlr.ts';
import { homesOf } from './imsi.ts';
import { concludeControl } from '../waiting/activation.ts';
import { liveCalls, type Location, type Registering } from '../state.ts';
import { onUplink } from '../uplink.ts';

const MAX_DEFERRED = 8;

/** A change of area affects no call (03.83 1.7, 2.6). */
function locate(d: GsmDecision, { area, ssScreening }: Location, heardAt?: number): void {
  const { location, vlr } = d.state;
  d.record({
    type: location && location.area !== area ? 'SubscriberRoamed' : 'SubscriberAttached',
    area,
    ssScreening,
    heardAt,
  });
  cancelLocation(d, vlr, 'moved');
}

/** A visitor's HLR is asked at every attach: they may have been elsewhere since, and its CANCEL LOCATION be on the way. */
function onAttach(d: GsmDecision, location: Location, mayBeHandover: boolean): void {
  const areaBefore = d.state.location?.area;
  const handedOver = mayBeHandover && areaBefore !== location.area;
  if (areaBefore !== undefined && handedOver) enquireLater(d);
  if (d.state.subscription) locate(d, location);
  if (areaBefore !== undefined && !handedOver) enquireNow(d);
  askHlr(d, location, d.context.at);
}

/** As an attach at an earlier time would have, which a restore has lost. */
export function register(d: GsmDecision, location: Location, heardAt: number): void {
  if (d.state.subscription) locate(d, location, heardAt);
  askHlr(d, location, heardAt);
}

function askHlr(d: GsmDecision, location: Location, heardAt: number): void {
  const { subscription, home } = d.state;
  const { subscriber, settings, position: ticket } = d.context;
  if (subscription && home === undefined) return;
  const networks = home === undefined ? homesOf(subscriber, settings) : [home];
  if (networks.length === 0) return void d.record({ type: 'RegistrationRefused', reason: 'unknownIdentity' });
  const due = subscription ? undefined : start(d.context, 'hlr').due;
  d.record({ type: 'HlrAsked', networks, ticket, ...location, due });
  for (const network of networks) d.post(at(network, d), { pdu: 'UPDATE LOCATION', ticket, at: heardAt });
}

export function onAir(d: GsmDecision, input: AirInput): void {
  const { area } = input;
  if ('attach' in input) {
    return onAttach(d, { area, ssScreening: input.attach.ssScreening ?? knownScreening(d.state) }, true);
  }
  // It registers the handset as `attach` does, and is answered below, or once the HLR has spoken.
  if ('hex' in input && isLocationUpdate(input.hex) && !d.state.registering) {
    // A handset updates its location only when it has no connection, so this is no handover.
    onAttach(d, { area, ssScreening: knownScreening(d.state) }, false);
  }
  const { location, registering } = d.state;
  if (registering && 'hex' in input) {
    const { messages = [], due = start(d.context, 'hlr').due } = registering.deferred ?? {};
    if (messages.length >= MAX_DEFERRED) {
      throw new Refusal(`${MAX_DEFERRED} messages of ${d.context.subscriber} already wait for its HLR`, 'overLimit');
    }
    return void d.record({ type: 'MessageDeferred', hex: input.hex, due });
  }
  // Heard in another area without attaching there: a handover.
  if (location && location.area !== area) locate(d, { ...location, area });
  if ('hex' in input) onUplink(d, input.hex);
  else onClassmark(d, input.classmark.ssScreening);
}

/** Decides the messages that were kept while the HLR was asked, whatever it answered. */
function takeUp(d: GsmDecision, { deferred }: Registering): void {
  for (const hex of deferred?.messages ?? []) {
    // Calls and requests are named by their position, so each message is decided at that of its own first row.
    const own: GsmDecision = new Decision(
      d.state,
      { ...d.context, position: d.context.position + d.facts.length },
      evolve,
    );
    onUplink(own, hex);
    d.facts.push(...own.facts);
    d.state = own.state;
  }
}

export function endDeferral(d: GsmDecision): void {
  const { registering } = d.state;
  if (registering?.deferred) takeUp(d.record({ type: 'DeferralEnded' }), registering);
}

/** 1.6 and 2.5. Only the HLR that was asked speaks for a visitor. */
export function onSubscriberData(d: GsmDecision, subscription: GsmSubscription, { network }: Address): void {
  const { registering, home } = d.state;
  if (home !== network && !registering?.asked.includes(network))
    return void d.ignore('the subscriber is no visitor from there');
  d.record({ type: 'SubscriberDataReceived', home: network, subscription });
  if (!registering) return;
  locate(d, registering);
  takeUp(d, registering);
}

export function onCancelLocation(
  d: GsmDecision,
  { ticket, reason }: Extract<LocationMessage, { pdu: 'CANCEL LOCATION' }>,
  { network }: Address,
): void {
  const { registering, home, requests } = d.state;
  if (ticket !== d.state.ticket) return void d.ignore('CANCEL LOCATION of an earlier registration');
  if (registering?.asked.includes(network)) {
    d.record({ type: 'HlrDeclined', network });
    if (!d.state.registering) takeUp(d.record({ type: 'RegistrationRefused', reason }), registering);
  } else if (home === network) {
    if (reason === 'moved') dropAll(d);
    else for (const half of liveCalls(d.state)) clear(d, half, 'operator');
    if (reason !== 'moved') for (const request of requests) concludeControl(d, request, 'unknownSubscriber');
    d.record({ type: 'LocationCancelled', reason });
  }
}
