import type { Address } from '#core/engine';
import { clearLoop, legOf, newName, pathOf, type ReleaseReason, route, send, type Setup, start } from '#core/half-call';
import { type Named, Notification, type UplinkPdu } from '#tetra/codec';
import { mayBeInCall } from '../migration/waiting-requests.ts';
import { unpackBasicService } from './basic-service.ts';
import { clear } from './clearing.ts';
import { at, current, isVisitor, type TetraDecision, transmit } from '../decision.ts';
import { grantOf } from './right-to-talk.ts';
import { freeIdentifier, hasFreeChannel, isReused } from './identifiers.ts';
import { presented } from './presentation.ts';
import { activeCall, type HalfCall, isOnHold } from '../state.ts';
import { callTimeout, restartTimer } from './time-out.ts';

/** EN 300 392-2 14.5.1.1.1. A subscriber whose calls are all held is not busy. */
export function onSetup(d: TetraDecision, setup: Setup, from: Address): void {
  const { state, context } = d;
  const { call, calling, hook, duplex, basicService, priority, talker } = setup;
  const leg = { name: legOf(setup), to: from };
  const refuse = (reason: ReleaseReason) => {
    d.record({ type: 'CallRefused', call, reason });
    send(d, call, leg, { pdu: 'RELEASE', reason });
  };

  if (state.visiting) return route(d, setup, from, { name: newName(context), to: at(state.visiting, context) });
  if (!state.waitingCall && mayBeInCall(state))
    return void d.record({ type: 'IncomingCallDeferred', call, setup, from });
  if (state.area === undefined)
    return refuse(state.subscription || isVisitor(context) ? 'notReachable' : 'unknownIdentity');
  if (setup.bearer !== undefined) return refuse('serviceNotAvailable');
  // Only one incoming call waits for the radio's own to arrive; another finds it busy.
  if (activeCall(state) || state.waitingCall) return refuse('busy');
  if (state.calls.some((half) => half.call === call)) return refuse('busy');
  const callId = freeIdentifier(d);
  if (callId === undefined) return refuse('congestion');

  const path = pathOf(setup, from);
  const { due } = start(context, 'setup');
  d.record({
    type: 'CallOffered',
    call,
    callId,
    other: calling,
    leg,
    path,
    duplex,
    basicService,
    talker,
    due,
    reused: isReused(d, callId),
  });
  const { party, externalNumber } = presented(calling, context);
  transmit(d, {
    pdu: 'D-SETUP',
    callId,
    callTimeout: callTimeout(context),
    hook,
    duplex,
    basicService: unpackBasicService(basicService),
    grant: grantOf(current(d, setup)),
    priority,
    notification: calling.restricted ? Notification.identityRestricted : undefined,
    callingParty: party,
    externalNumber,
  });
}

export function onUAlert(d: TetraDecision, half: HalfCall): void {
  const { call, leg } = half;
  if (half.role !== 'called' || half.phase !== 'setup') return void d.ignore('U-ALERT out of turn', call);
  d.record({ type: 'CallAlerted', call, leg, due: start(d.context, 'alerting').due });
  send(d, call, leg, { pdu: 'ALERTING' });
}

/** The channel is taken only now, so a call can ring while the area has none. */
export function onUConnect(
  d: TetraDecision,
  half: HalfCall,
  { hook, duplex: offered }: Named<UplinkPdu, 'U-CONNECT'>,
): void {
  const { call, callId, leg, path } = half;
  if (half.role !== 'called') return void d.ignore('U-CONNECT from the calling user', call);
  if (half.phase === 'connected') {
    d.record({ type: 'AnswerRepeated', call, to: 'U-CONNECT' });
  } else {
    if (half.restoreBy === undefined && !hasFreeChannel(d)) return clear(d, half, 'congestion');
    // The called user may offer simplex for duplex, but not the reverse.
    const duplex = half.duplex && offered;
    d.record({ type: 'CallConnected', call, leg, path, duplex, due: restartTimer(d.context, false).due });
    send(d, call, leg, { pdu: 'CONNECT', hook, duplex });
    // A call to a visitor from the visited SwMI has come by way of their home.
    clearLoop(d, half);
  }
  transmit(d, {
    pdu: 'D-CONNECT ACKNOWLEDGE',
    callId,
    callTimeout: callTimeout(d.context, isOnHold(half)),
    grant: grantOf(current(d, half)),
  });
}
