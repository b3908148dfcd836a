import {
  addressOf,
  ClirControl,
  CommunicationType,
  DisconnectCause,
  SETUP_TIMEOUTS,
  subscriberAt,
  type DownlinkPdu,
  type Named,
} from '#tetra/codec';
import { claimIdentifier } from './clearing.ts';
import type { CallRequest } from './primitives.ts';
import { onGrant, restartCallTimer } from './speech.ts';
import { currentCall, DUMMY_CALL_ID, type RadioCall } from './state.ts';
import { GRACE } from './timers.ts';
import type { Refusal, Turn } from './turn.ts';

type Particulars = Pick<RadioCall, 'callId' | 'party' | 'externalNumber' | 'hook' | 'duplex' | 'phase'>;

function open({ state }: Turn, particulars: Particulars): RadioCall {
  const call: RadioCall = {
    ref: state.nextRef++,
    ...particulars,
    foreignId: false,
    restoring: false,
    floor: 'free',
    hold: 'idle',
    heldByOther: false,
    movedWhileHeld: false,
    holdAttempts: 0,
    callAttempts: 0,
    timers: {},
  };
  state.calls.push(call);
  return call;
}

/** EN 300 392-2 14.5.1.1.2. */
export function placeCall(turn: Turn, request: CallRequest): Refusal {
  const { state } = turn;
  if (state.registration !== 'registered') return 'the radio is not registered';
  if (currentCall(state)) return 'another call is active or being set up';
  const { to, externalNumber, hook = false, duplex = false, priority } = request;
  const clir = request.restricted ? ClirControl.restricted : ClirControl.default;
  const calledParty = typeof to === 'number' ? { ssi: to } : addressOf(to, state.network);
  turn.send({ pdu: 'U-SETUP', hook, duplex, priority, clir, calledParty, externalNumber });
  const party = subscriberAt(calledParty, state.network);
  const call = open(turn, { callId: DUMMY_CALL_ID, party, externalNumber, hook, duplex, phase: 'calling' });
  turn.start(call, 'setup', state.durations.t303);
  turn.tell({ type: 'calling', call: call.ref });
  return undefined;
}

/** Runs the set-up phase on for the time that the SwMI signals. */
export function extendSetup(turn: Turn, call: RadioCall, code: number): void {
  if (call.phase === 'connected' || call.phase === 'clearing') return;
  const signalled = SETUP_TIMEOUTS[code];
  turn.start(call, 'setup', signalled === undefined ? turn.state.durations.t302 : signalled + GRACE);
}

/** EN 300 392-2 14.5.1.1.1. */
export function onSetup(turn: Turn, pdu: Named<DownlinkPdu, 'D-SETUP'>): void {
  const { state } = turn;
  const { callId, hook, duplex, externalNumber } = pdu;
  const party = pdu.callingParty && subscriberAt(pdu.callingParty, state.network);
  const current = currentCall(state);
  if (current?.callId === callId && current.party === party) {
    if (current.phase === 'ringing') return turn.send({ pdu: 'U-ALERT', callId, duplex });
    if (current.phase === 'answered') return sendConnect(turn, current);
  }
  if (pdu.basicService.communicationType !== CommunicationType.pointToPoint) return;
  claimIdentifier(turn, callId);
  if (currentCall(state)) return turn.send({ pdu: 'U-DISCONNECT', callId, cause: DisconnectCause.calledPartyBusy });

  const call = open(turn, { callId, party, externalNumber, hook, duplex, phase: 'ringing' });
  turn.tell({ type: 'incoming', call: call.ref, party, externalNumber });
  turn.start(call, 'setup', state.durations.ringing);
  if (hook) turn.send({ pdu: 'U-ALERT', callId, duplex });
  if (!hook || state.autoAnswer) answer(turn, call);
}

export function answer(turn: Turn, call: RadioCall): Refusal {
  if (call.phase !== 'ringing') return 'the call is not ringing';
  call.phase = 'answered';
  turn.start(call, 'setup', turn.state.durations.t301);
  sendConnect(turn, call);
  return undefined;
}

export function sendConnect(turn: Turn, call: RadioCall): void {
  if (turn.canSignal(call)) turn.send({ pdu: 'U-CONNECT', callId: call.callId, hook: call.hook, duplex: call.duplex });
}

export function connect(turn: Turn, call: RadioCall): void {
  call.phase = 'connected';
  turn.stop(call, 'setup');
  turn.tell({ type: 'connected', call: call.ref });
}

export function onConnect(
  turn: Turn,
  call: RadioCall,
  pdu: Named<DownlinkPdu, 'D-CONNECT' | 'D-CONNECT ACKNOWLEDGE'>,
): void {
  if (call.phase !== (pdu.pdu === 'D-CONNECT' ? 'calling' : 'answered')) return;
  if (pdu.pdu === 'D-CONNECT') call.duplex = pdu.duplex;
  connect(turn, call);
  restartCallTimer(turn, call, pdu.callTimeout);
  onGrant(turn, call, pdu.grant);
}
