import type { Address } from '#core/engine';
import { Cause, type Named, SsCode, type UplinkMessage } from '#gsm/codec';
import {
  type Connect,
  newName,
  send,
  start,
  TETRA_NUMBER,
  telephoneDestination,
  tetraDestination,
} from '#core/half-call';
import { clear } from './clearing.ts';
import { causeElement, type GsmDecision, hasFreeChannel, notification, reply, transmit } from '../decision.ts';
import { talkTimer } from '../hold/hold-and-retrieve.ts';
import type { CallReason } from './events.ts';
import { activeCall, type HalfCall, isAnswered } from '../state.ts';

/** TS 24.008 5.2.1. The channel is taken only at the answer, so a call can wait while the area has none. */
export function onHandsetSetup(d: GsmDecision, { ti, bearer, calledNumber }: Named<UplinkMessage, 'SETUP'>): void {
  const { state, context } = d;
  const refuse = (reason: CallReason, cause: number) => {
    d.record({ type: 'CallRefused', reason, cause });
    reply(d, ti, { message: 'RELEASE COMPLETE', cause: causeElement(cause) });
  };
  if (!state.location || !state.subscription) return refuse('notRegistered', Cause.serviceNotAvailable);
  if (activeCall(state)) return refuse('anotherCallActive', Cause.serviceNotAvailable);
  const { digits } = calledNumber;
  const called = telephoneDestination(context, digits) ?? tetraDestination(context, digits);
  if (!called) {
    return TETRA_NUMBER.test(digits)
      ? refuse('unknownNumber', Cause.unassignedNumber)
      : refuse('invalidNumber', Cause.invalidNumberFormat);
  }

  const call = newName(context);
  const leg = { name: call, to: called.to };
  d.record({
    type: 'CallInitiated',
    call,
    ti: ti.value,
    other: called.other,
    leg,
    bearer,
    timer: start(context, 'setup'),
  });
  reply(d, ti, { message: 'CALL PROCEEDING' });
  send(d, call, leg, {
    pdu: 'SETUP',
    calling: { subscriber: context.subscriber, number: state.subscription.msisdn },
    bearer: bearer === 'speech' ? undefined : bearer,
    hook: true,
    duplex: true,
    basicService: 0,
    priority: 0,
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
