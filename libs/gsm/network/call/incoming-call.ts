import type { Address } from '#core/engine';
import { Cause, Signal } from '#gsm/codec';
import { legOf, newName, type ReleaseReason, route, send, type Setup, start } from '#core/half-call';
import { clear, disconnect } from './clearing.ts';
import { at, type GsmDecision, hasFreeChannel, transmit } from '../decision.ts';
import type { Condition } from '../forwarding/events.ts';
import { forward, mayForward } from '../forwarding/forwarding.ts';
import { refuseMessage } from '../errors/status-enquiry.ts';
import { activeCall, type CallTimer, type HalfCall, liveCalls, TI_VALUES } from '../state.ts';
import { mayWait } from '../waiting/may-wait.ts';
import { callingNumber, redirectingNumber } from './numbers.ts';

/** The circuit mode of TETRA's basic service information: all but 0 are data. */
const CIRCUIT_MODE = 0xe0;

/** TS 24.008 5.2.2, and 03.83 1.2.1 for a subscriber who has a call. */
export function onSetup(d: GsmDecision, setup: Setup, from: Address): void {
  const { state, context } = d;
  const { call, calling, bearer = 'speech' } = setup;
  const leg = { name: legOf(setup), to: from };
  const refuse = (reason: ReleaseReason, condition?: Condition) => {
    if (condition && forward(d, setup, from, condition)) return;
    d.record({ type: 'CallRefused', call, reason });
    send(d, call, leg, { pdu: 'RELEASE', reason });
  };

  if (state.vlr) return route(d, setup, from, { name: newName(context), to: at(state.vlr.network, d) });
  if (!state.subscription) return refuse(from.subscriber === context.subscriber ? 'notReachable' : 'unknownIdentity');
  if (setup.basicService & CIRCUIT_MODE) return refuse('serviceNotAvailable');
  if (!state.location) return refuse('notReachable', 'notReachable');
  const waiting = liveCalls(state).length > 0 || undefined;
  const ti = TI_VALUES.find((value) => state.calls.every((half) => half.ti !== value));
  // Forwarding can bring a call back to a subscriber who is still clearing it.
  const cameBack = state.calls.some((half) => half.call === call);
  if (ti === undefined || cameBack || (waiting && !mayWait(state, bearer))) return refuse('busy', 'busy');

  const offer = state.subscription.forwarding && setup;
  const talker = setup.duplex ? undefined : setup.talker;
  const timer = start(context, 't303');
  const data = bearer === 'speech' ? undefined : bearer;
  d.record({ type: 'CallOffered', call, ti, other: calling, leg, bearer, data, waiting, offer, talker, timer });
  transmit(
    d,
    { role: 'called', ti },
    {
      message: 'SETUP',
      bearer,
      signal: waiting && Signal.callWaitingToneOn,
      callingNumber: callingNumber(calling),
      redirectingNumber: redirectingNumber(setup),
    },
  );
}

/** Cause 17 here says only that the user has another call. */
export function onCallConfirmed(d: GsmDecision, half: HalfCall): void {
  d.record({ type: 'CallConfirmed', call: half.call, timer: start(d.context, 't310') });
}

/** 1.2.1.1: T3 runs in place of T2, and is never the longer. */
function answerTimer(d: GsmDecision, half: HalfCall): CallTimer {
  const limit = start(d.context, half.waiting ? 't2' : 't301');
  if (!mayForward(d, half.offer, 'noReply')) return limit;
  return { name: 't3', due: Math.min(start(d.context, 't3').due, limit.due) };
}

export function onHandsetAlerting(d: GsmDecision, half: HalfCall): void {
  const { call, leg, waiting } = half;
  d.record({ type: 'CallAlerted', call, leg, waiting, timer: answerTimer(d, half) });
  send(d, call, leg, { pdu: 'ALERTING', waiting });
}

/** 1.2.1.2: a waiting call is accepted only when no other is (active, idle). */
export function onHandsetConnect(d: GsmDecision, half: HalfCall): void {
  const { call, leg, talker } = half;
  if (activeCall(d.state)) return refuseMessage(d, half, 'anotherCallActive', Cause.messageTypeNotCompatibleWithState);
  if (!hasFreeChannel(d)) return clear(d, half, 'congestion');
  d.record({ type: 'CallConnected', call, leg, talker, timer: start(d.context, 'call') });
  transmit(d, half, { message: 'CONNECT ACKNOWLEDGE' });
  send(d, call, leg, { pdu: 'CONNECT', hook: true, duplex: talker === undefined });
}

/** T1 (T303 or T310), T2, T3 or T301. A handset that has a call is in reach, so T1 forwards no waiting call. */
export function onOfferTimer(d: GsmDecision, half: HalfCall): void {
  const { call, leg, offer, timer } = half;
  const reason = half.phase === 'callReceived' ? 'noAnswer' : 'noResponse';
  disconnect(d, half, reason, 'network', Cause.recoveryOnTimerExpiry);
  if (timer.name === 't3' && forward(d, offer, leg.to, 'noReply')) return;
  if (timer.name === 't303' && !half.waiting && forward(d, offer, leg.to, 'notReachable')) return;
  send(d, call, leg, { pdu: 'RELEASE', reason });
}
