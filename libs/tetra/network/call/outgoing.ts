import type { Address } from '#core/engine';
import {
  type CallMessage,
  type Destination,
  newName,
  pathOf,
  reaches,
  send,
  telephoneDestination,
} from '#core/half-call';
import {
  ClirControl,
  CommunicationType,
  DisconnectCause,
  type DownlinkInput,
  homeNetwork,
  type Named,
  subscriberAt,
  type UplinkPdu,
} from '#tetra/codec';
import { packBasicService } from './basic-service.ts';
import { clear, drop, DUMMY_CALL_ID } from './clearing.ts';
import { current, type TetraDecision, transmit } from '../decision.ts';
import { grantOf } from './right-to-talk.ts';
import { freeIdentifier, hasFreeChannel, isReused } from './identifiers.ts';
import { activeCall, type HalfCall, isOnHold } from '../state.ts';
import { setupDue, setupTimeout } from './setup-time.ts';
import { callTimeout, restartTimer } from './time-out.ts';

type USetup = Named<UplinkPdu, 'U-SETUP'>;

function refuse(d: TetraDecision, reason: keyof typeof DisconnectCause): void {
  const cause = DisconnectCause[reason];
  d.record({ type: 'CallRefused', reason, cause });
  transmit(d, { pdu: 'D-RELEASE', callId: DUMMY_CALL_ID, cause });
}

/** A call goes to the called user's home, which knows where they are. */
function destination(d: TetraDecision, setup: USetup): Destination | keyof typeof DisconnectCause {
  const { calledParty, externalNumber } = setup;
  // 5.5.2. There is one gateway, by whatever address the radio knows it.
  if (externalNumber !== undefined) return telephoneDestination(d.context, externalNumber) ?? 'unknownExternalIdentity';
  if ('sna' in calledParty) return 'serviceNotAvailable';
  const subscriber = subscriberAt(calledParty, d.context.settings.network);
  const network = homeNetwork(subscriber);
  return reaches(d.context, network) ? { other: { subscriber }, to: { network, subscriber } } : 'unknownTetraIdentity';
}

/** EN 300 392-2 14.5.1.1.2. */
export function onUSetup(d: TetraDecision, setup: USetup): void {
  const { state, context } = d;
  if (state.area === undefined) return refuse(d, state.subscription ? 'serviceNotAvailable' : 'unknownTetraIdentity');
  if (setup.basicService.communicationType !== CommunicationType.pointToPoint) return refuse(d, 'serviceNotAvailable');
  const called = destination(d, setup);
  const active = activeCall(state);
  // EN 300 392-2 14.5.1.2.4: a radio restores its call before it does anything else, so it has given this one up.
  const givenUp = active?.restoreBy !== undefined && !active.everHeld;
  if (active && !givenUp)
    return isRepeat(active, setup, called) ? answerAgain(d, active, setup) : refuse(d, 'concurrentSetupNotSupported');
  if (typeof called === 'string') return refuse(d, called);
  const callId = hasFreeChannel(d) ? freeIdentifier(d) : undefined;
  // Only now, so that the new call does not get an identifier that the radio may still use for the old.
  if (givenUp) drop(d, active, 'restorationFailed');
  if (callId === undefined) return refuse(d, 'congestion');

  const { hook, duplex, priority } = setup;
  const call = newName(context);
  const leg = { name: call, to: called.to };
  const basicService = packBasicService(setup.basicService);
  // A telephone would never hand back the right to talk.
  const talker = setup.requestToTransmit ? 'calling' : called.other.number === undefined ? 'called' : 'none';
  const due = setupDue(context, called.other, 'setup');
  const path = [called.to.network];
  d.record({
    type: 'CallInitiated',
    call,
    callId,
    other: called.other,
    leg,
    path,
    duplex,
    basicService,
    talker,
    due,
    reused: isReused(d, callId),
  });
  transmit(d, proceeding(d, { callId, duplex, other: called.other }, hook));
  const calling = { subscriber: context.subscriber, restricted: setup.clir === ClirControl.restricted || undefined };
  send(d, call, leg, { pdu: 'SETUP', calling, hook, duplex, basicService, priority, talker });
}

/** The called user may have turned a duplex call into a simplex one, and a number may have been forwarded. */
function isRepeat({ role, everHeld, other, duplex }: HalfCall, setup: USetup, called: Destination | string): boolean {
  if (role !== 'calling' || everHeld || typeof called === 'string' || (duplex && !setup.duplex)) return false;
  return (called.other.number ?? called.other.subscriber) === (other.number ?? other.subscriber);
}

/** The radio has missed our first answer, and so could make nothing of any since. */
function answerAgain(d: TetraDecision, half: HalfCall, { hook }: USetup): void {
  const answers = [proceeding(d, half, hook)];
  if (half.phase !== 'setup') answers.push(half.phase === 'alerting' ? alert(d, half) : connected(d, half, hook));
  for (const answer of answers) {
    d.record({ type: 'AnswerRepeated', call: half.call, to: 'U-SETUP' });
    transmit(d, answer);
  }
}

export function onAlerting(d: TetraDecision, half: HalfCall, from: Address): void {
  if (half.role !== 'calling' || half.phase !== 'setup') return;
  const { call } = half;
  d.record({
    type: 'CallAlerted',
    call,
    leg: { ...half.leg, to: from },
    due: setupDue(d.context, half.other, 'alerting'),
  });
  if (half.restoreBy === undefined) transmit(d, alert(d, half));
}

export function onConnect(
  d: TetraDecision,
  half: HalfCall,
  connect: Named<CallMessage, 'CONNECT'>,
  from: Address,
): void {
  if (half.role !== 'calling' || half.phase === 'connected') return;
  if (half.restoreBy === undefined && !hasFreeChannel(d)) return clear(d, half, 'congestion');
  const { call } = half;
  const { hook, duplex } = connect;
  const leg = { ...half.leg, to: from };
  d.record({
    type: 'CallConnected',
    call,
    leg,
    path: pathOf(connect, from),
    duplex,
    due: restartTimer(d.context, false).due,
    connect: { hook, owed: half.restoreBy !== undefined || undefined, by: half.timer.due },
    // Kept, since the leg stops naming the number's owner when this radio migrates.
    answeredBy: half.other.number === undefined ? undefined : (connect.answeredBy ?? from.subscriber),
  });
  if (half.restoreBy === undefined) transmit(d, connected(d, current(d, half), hook));
}

/** For a call that was answered before the radio had restored it, or is on hold for a radio that may have missed this. */
export function sendConnect(d: TetraDecision, half: HalfCall, { hook }: { hook: boolean }): void {
  d.record({ type: 'ConnectionSignalled', call: half.call });
  transmit(d, connected(d, half, hook));
}

function proceeding(
  { context }: TetraDecision,
  { callId, duplex, other }: Pick<HalfCall, 'callId' | 'duplex' | 'other'>,
  hook: boolean,
): DownlinkInput {
  return { pdu: 'D-CALL PROCEEDING', callId, setupTimeout: setupTimeout(context, other, 'setup'), hook, duplex };
}

function alert({ context }: TetraDecision, { callId, duplex, other }: HalfCall): DownlinkInput {
  return { pdu: 'D-ALERT', callId, setupTimeout: setupTimeout(context, other, 'alerting'), duplex };
}

function connected({ context }: TetraDecision, half: HalfCall, hook: boolean): DownlinkInput {
  const { callId, duplex } = half;
  const timeout = callTimeout(context, isOnHold(half));
  return { pdu: 'D-CONNECT', callId, callTimeout: timeout, hook, duplex, grant: grantOf(half) };
}
