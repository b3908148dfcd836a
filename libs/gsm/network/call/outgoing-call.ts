import type { Address } from '#core/engine';
import { Cause, SsCode } from '#gsm/codec';
import { type Connect, newName, send, start, TETRA_NUMBER } from '#core/half-call';
import { clear } from './clearing.ts';
import { causeElement, type GsmDecision, hasFreeChannel, notification, reply, transmit } from '../decision.ts';
import { talkTimer } from '../hold/hold-and-retrieve.ts';
import { refusalsIn } from '../operations/in-call.ts';
import type { CallReason } from './events.ts';
import { activeCall, type HalfCall, isAnswered } from '../state.ts';
import { calledNumber, callingParty, destinationOf, type HandsetSetup, isEmergency } from './numbers.ts';

/** TETRA's highest call priority, should the call reach a radio. */
const EMERGENCY_PRIORITY = 15;

/** TS 24.008 5.2.1. The channel is taken only at the answer, so a call can wait while the area has none. */
export function onHandsetSetup(d: GsmDecision, setup: HandsetSetup): void {
  const { state, context } = d;
  const { ti } = setup;
  const facility = refusalsIn(setup);
  const refuse = (reason: CallReason, cause: number) => {
    d.record({ type: 'CallRefused', reason, cause });
    reply(d, ti, { message: 'RELEASE COMPLETE', cause: causeElement(cause), facility });
  };
  // TS 22.101 10.1: an emergency call needs no subscription, and no other call stands in its way.
  const emergency = isEmergency(context, setup) || undefined;
  const active = activeCall(state);
  if (!emergency && !(state.location && state.subscription)) return refuse('notRegistered', Cause.serviceNotAvailable);
  if (!emergency && active) return refuse('anotherCallActive', Cause.serviceNotAvailable);
  const number = calledNumber(context, setup);
  if (number === undefined) return refuse('noEmergencyNumber', Cause.serviceNotAvailable);
  const called = destinationOf(context, number);
  if (!called) {
    return TETRA_NUMBER.test(number)
      ? refuse('unknownNumber', Cause.unassignedNumber)
      : refuse('invalidNumber', Cause.invalidNumberFormat);
  }
  if (active) clear(d, active, 'userRequested');

  const call = newName(context);
  const leg = { name: call, to: called.to };
  const { bearer = 'speech' } = setup;
  const data = bearer === 'speech' ? undefined : bearer;
  const timer = start(context, 'setup');
  d.record({ type: 'CallInitiated', call, ti: ti.value, other: called.other, leg, bearer, data, emergency, timer });
  // 9.3.3.2: a set-up that names no bearer is told which it has.
  reply(d, ti, { message: 'CALL PROCEEDING', bearer: setup.bearer ? undefined : bearer, facility });
  send(d, call, leg, {
    pdu: 'SETUP',
    calling: callingParty(d, setup),
    bearer: data,
    hook: true,
    duplex: true,
    basicService: 0,
    priority: emergency ? EMERGENCY_PRIORITY : 0,
    talker: 'none',
  });
}

/** With the "call is waiting" indication of 03.83 1.2.1.1. A forwarded call may alert more than once. */
export function onAlerting(d: GsmDecision, half: HalfCall, waiting: boolean | undefined, from: Address): void {
  if (half.role !== 'calling' || isAnswered(half)) return;
  const leg = { ...half.leg, to: from };
  d.record({ type: 'CallAlerted', call: half.call, leg, waiting, timer: start(d.context, 'alerting') });
  const facility = waiting ? notification(d, { ssCode: SsCode.callWaiting, callIsWaiting: true }) : undefined;
  if (half.phase === 'callProceeding') transmit(d, half, { message: 'ALERTING', facility });
  else if (facility) transmit(d, half, { message: 'FACILITY', facility });
}

export function onConnect(d: GsmDecision, half: HalfCall, { duplex, answeredBy }: Connect, from: Address): void {
  if (half.role !== 'calling' || isAnswered(half)) return;
  const leg = { ...half.leg, to: from };
  if (!hasFreeChannel(d)) return clear(d, { ...half, leg }, 'congestion');
  const talker = duplex ? undefined : 'none';
  d.record({ type: 'CallConnected', call: half.call, leg, talker, timer: start(d.context, 't313'), answeredBy });
  transmit(d, half, { message: 'CONNECT' });
}

export function onConnectAcknowledge(d: GsmDecision, half: HalfCall): void {
  d.record({ type: 'ConnectionAcknowledged', call: half.call, timer: talkTimer(d, half.heldByOther) });
}
