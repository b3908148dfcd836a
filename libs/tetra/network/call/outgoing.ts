import type { Address } from '#core/engine';
import {
  type CallMessage,
  type Destination,
  duration,
  newName,
  pathOf,
  reaches,
  send,
  start,
  telephoneDestination,
} from '#core/half-call';
import {
  CALL_TIMEOUTS,
  ClirControl,
  CommunicationType,
  DisconnectCause,
  homeNetwork,
  type Named,
  SETUP_TIMEOUTS,
  subscriberAt,
  timeoutCode,
  type UplinkPdu,
} from '#tetra/codec';
import { packBasicService } from './basic-service.ts';
import { clear, DUMMY_CALL_ID } from './clearing.ts';
import { current, type TetraDecision, transmit } from '../decision.ts';
import { grantOf } from './right-to-talk.ts';
import { freeIdentifier, hasFreeChannel } from './identifiers.ts';
import { activeCall, type HalfCall } from '../state.ts';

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
  if (activeCall(state)) return refuse(d, 'concurrentSetupNotSupported');
  const called = destination(d, setup);
  if (typeof called === 'string') return refuse(d, called);
  const callId = hasFreeChannel(d) ? freeIdentifier(d) : undefined;
  if (callId === undefined) return refuse(d, 'congestion');

  const { hook, duplex, priority } = setup;
  const call = newName(context);
  const leg = { name: call, to: called.to };
  const basicService = packBasicService(setup.basicService);
  // A telephone would never hand back the right to talk.
  const talker = setup.requestToTransmit ? 'calling' : called.other.number === undefined ? 'called' : 'none';
  const { due } = start(context, 'setup');
  const path = [called.to.network];
  d.record({ type: 'CallInitiated', call, callId, other: called.other, leg, path, duplex, basicService, talker, due });
  const setupTimeout = timeoutCode(SETUP_TIMEOUTS, duration(context, 'setup'));
  transmit(d, { pdu: 'D-CALL PROCEEDING', callId, setupTimeout, hook, duplex });
  const calling = { subscriber: context.subscriber, restricted: setup.clir === ClirControl.restricted || undefined };
  send(d, call, leg, { pdu: 'SETUP', calling, hook, duplex, basicService, priority, talker });
}

export function onAlerting(d: TetraDecision, half: HalfCall, from: Address): void {
  if (half.role !== 'calling' || half.phase !== 'setup') return;
  const { call, callId, duplex } = half;
  d.record({ type: 'CallAlerted', call, leg: { ...half.leg, to: from }, due: start(d.context, 'alerting').due });
  const setupTimeout = timeoutCode(SETUP_TIMEOUTS, duration(d.context, 'alerting'));
  transmit(d, { pdu: 'D-ALERT', callId, setupTimeout, duplex });
}

export function onConnect(
  d: TetraDecision,
  half: HalfCall,
  connect: Named<CallMessage, 'CONNECT'>,
  from: Address,
): void {
  if (half.role !== 'calling' || half.phase === 'connected') return;
  if (half.restoreBy === undefined && !hasFreeChannel(d)) return clear(d, half, 'congestion');
  const { call, callId } = half;
  const { hook, duplex } = connect;
  const leg = { ...half.leg, to: from };
  d.record({
    type: 'CallConnected',
    call,
    leg,
    path: pathOf(connect, from),
    duplex,
    due: start(d.context, 'call').due,
    // Kept, since the leg stops naming the number's owner when this radio migrates.
    answeredBy: half.other.number === undefined ? undefined : (connect.answeredBy ?? from.subscriber),
  });
  const callTimeout = timeoutCode(CALL_TIMEOUTS, duration(d.context, 'call'));
  transmit(d, { pdu: 'D-CONNECT', callId, callTimeout, hook, duplex, grant: grantOf(current(d, half)) });
}
