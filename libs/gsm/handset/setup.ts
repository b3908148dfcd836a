import {
  CallState,
  Cause,
  formatNumber,
  HoldState,
  NumberType,
  replyTi,
  type Bearer,
  type DownlinkMessage,
  type Named,
} from '#gsm/codec';
import { disconnect } from './clearing.ts';
import { hold } from './hold.ts';
import { claimsChannel, isActive, isClearing, isConnected, isHeld, isRinging, type HandsetCall } from './state.ts';
import { causeOf, type Refusal, type Turn } from './turn.ts';

/** TS 24.008 5.2.1. */
export function placeCall(turn: Turn, to: string, bearer: Bearer = 'speech', restricted?: boolean): Refusal {
  if (!/^\+?\d[\d*]{0,79}$/.test(to)) return `"${to}" is not a telephone number`;
  if (turn.state.calls.some(claimsChannel)) return 'another call is in progress: hold it or hang up first';
  if (turn.state.calls.some(isRinging)) return 'a call is ringing: answer or reject it first';
  const ti = turn.takeTi();
  if (!ti) return 'no transaction identifier is free';
  const call = turn.open(ti, to, bearer);
  const type = to.startsWith('+') ? NumberType.international : NumberType.unknown;
  turn.send(call, {
    message: 'SETUP',
    bearer,
    calledNumber: { type, digits: to.replace('+', '') },
    clirInvocation: restricted || undefined,
    clirSuppression: restricted === false || undefined,
  });
  turn.enter(call, CallState.callInitiated);
  turn.tell({ type: 'calling', call: call.ref });
  return undefined;
}

/** TS 24.008 5.2.2.3. Beside connected calls it waits, and CALL CONFIRMED has cause 17 (TS 24.083 1.1). */
export function onSetup(turn: Turn, setup: Named<DownlinkMessage, 'SETUP'>): HandsetCall | undefined {
  const ti = replyTi(setup.ti);
  const others = turn.state.calls.filter((call) => !isClearing(call));
  if (!others.every(isConnected)) {
    turn.send({ ti }, { message: 'RELEASE COMPLETE', cause: causeOf(Cause.userBusy) });
    return undefined;
  }
  const waiting = others.length > 0;
  const party = setup.callingNumber?.digits ? formatNumber(setup.callingNumber) : undefined;
  const call = turn.open(ti, party, setup.bearer ?? 'speech');
  turn.send(call, {
    message: 'CALL CONFIRMED',
    // 9.3.2.2: a SETUP without a bearer leaves the choice to the handset.
    bearer: setup.bearer ? undefined : call.bearer,
    cause: waiting ? causeOf(Cause.userBusy) : undefined,
  });
  turn.send(call, { message: 'ALERTING' });
  turn.enter(call, CallState.callReceived);
  turn.tell({ type: 'incoming', call: call.ref, party, waiting });
  call.accepted = turn.state.autoAnswer && !waiting;
  return call;
}

export function connected(turn: Turn, call: HandsetCall): void {
  if (call.ti.flag === 0) turn.send(call, { message: 'CONNECT ACKNOWLEDGE' });
  turn.enter(call, CallState.active);
  turn.tell({ type: 'connected', call: call.ref });
}

/** GSM 03.83 1.2.1.2: a waiting call can be accepted only when no other is (active, idle). */
export function answer(turn: Turn, call: HandsetCall, fate: 'hold' | 'release' = 'hold'): Refusal {
  if (!isRinging(call)) return 'the call is not ringing';
  const { calls } = turn.state;
  const active = calls.find(isActive);
  if (active && fate === 'hold' && calls.some(isHeld)) return 'a call is held already: release the active one instead';
  if (active && fate === 'hold') hold(turn, active);
  else if (active) disconnect(turn, active, Cause.normalClearing);
  call.accepted = true;
  return undefined;
}

/** Sends the CONNECT of an accepted call as soon as the network has confirmed that the way is clear. */
export function connectAccepted(turn: Turn): void {
  const { calls } = turn.state;
  const call = calls.find(({ accepted }) => accepted);
  if (!call) return;
  const isGivingWay = (other: HandsetCall) =>
    other.state === CallState.disconnectRequest || other.hold === HoldState.holdRequest;
  if (calls.some(isGivingWay)) return;
  call.accepted = false;
  if (calls.some(claimsChannel)) {
    turn.tell({ type: 'answer-failed', call: call.ref });
    return;
  }
  turn.send(call, { message: 'CONNECT' });
  turn.enter(call, CallState.connectRequest);
}
