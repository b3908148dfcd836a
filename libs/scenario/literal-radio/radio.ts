import type { Terminal } from '#core/terminal';
import { decodeDownlink, DecodeError, DisconnectCause } from '#tetra/codec';
import type { RadioIndication, RadioRequest } from '#tetra/radio';
import { answer, disconnect, placeCall, transmit, unanswered } from './basic-call.ts';
import { receive } from './downlink.ts';
import { onRequestTimer, request } from './hold.ts';
import { attach, demand, move, onT351, switchOff } from './registration.ts';
import { callInUse, type LiteralCall, type LiteralState, type Timer } from './state.ts';
import { type Refusal, Turn } from './turn.ts';

const { timerExpiry, userRequested, rejectedByCalledParty } = DisconnectCause;

/** EN 300 392-2 14.5.1.3.4, and EN 300 392-12-12 5.4.1. */
const ON_EXPIRY: Record<Timer, (turn: Turn, call: LiteralCall) => unknown> = {
  setup: (turn, call) => disconnect(turn, call, timerExpiry),
  t306: (turn, call) => turn.release(call, timerExpiry),
  t308: (turn, call) => turn.release(call, timerExpiry),
  t310: (turn, call) => disconnect(turn, call, timerExpiry),
  t311: (turn, call) => transmit(turn, call, false),
  request: onRequestTimer,
  change: (turn, call) => call.migrated === true && turn.release(call, timerExpiry),
  resend(turn, call) {
    const pdu = unanswered(turn, call);
    if (pdu) turn.send(pdu);
  },
};

function onCall(turn: Turn, call: LiteralCall, wish: RadioRequest): Refusal {
  if (call.phase === 'clearing') return 'the call is already being cleared';
  if (wish.type === 'answer') return answer(turn, call);
  if (wish.type === 'talk' || wish.type === 'cease') return transmit(turn, call, wish.type === 'talk');
  if (wish.type === 'INVOKE') return request(turn, call, 'SS_HOLD_invoked');
  if (wish.type === 'RETRIEVE') {
    call.retrievalPdu = wish.via;
    return request(turn, call, 'call_retrieve_requested');
  }
  if (call.phase === 'ringing') return disconnect(turn, call, rejectedByCalledParty);
  return wish.type === 'hang-up' ? disconnect(turn, call, userRequested) : 'the call is not ringing';
}

function carryOut(turn: Turn, wish: RadioRequest): Refusal {
  const { state } = turn;
  if (wish.type === 'attach') return void attach(turn, wish.area, wish.network ?? state.network);
  if (state.registration === 'detached') return 'the radio is not attached';
  switch (wish.type) {
    case 'move':
      return move(turn, wish.area, wish.network ?? state.network);
    case 'periodic-update':
      return state.update ? 'a location update is under way' : void demand(turn, 'periodic');
    case 'detach':
      turn.send({ pdu: 'U-ITSI DETACH' });
      return void switchOff(turn, userRequested);
    case 'call':
      return placeCall(turn, wish);
    case 'INTERROGATE':
      return void turn.send({ pdu: 'U-FACILITY', facilities: [{ pdu: 'INTERROGATE' }] });
    default: {
      const ref = 'call' in wish ? wish.call : undefined;
      const only = state.calls.length === 1 ? state.calls[0] : undefined;
      const call = ref === undefined ? (callInUse(state) ?? only) : state.calls.find((each) => each.ref === ref);
      return call ? onCall(turn, call, wish) : 'there is no call';
    }
  }
}

/**
 * A radio that does what the standards oblige it to, and nothing to help the SwMI. It has the reference radio's
 * primitives, so that the same steps drive it, and none of its code.
 */
export const literalRadio: Terminal<LiteralState, RadioRequest, RadioIndication> = {
  request(state, wish, now) {
    const turn = new Turn(state, now);
    let reason: Refusal;
    try {
      reason = carryOut(turn, wish);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      reason = error.message;
    }
    if (reason === undefined) return turn;
    return { state, uplinks: [], indications: [{ type: 'refused', request: wish.type, reason }] };
  },

  receive(state, message, now) {
    const turn = new Turn(state, now);
    try {
      if (state.registration !== 'detached') receive(turn, decodeDownlink(message));
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      turn.tell({ type: 'undecodable', error: error.message });
    }
    return turn;
  },

  tick(state, now) {
    const turn = new Turn(state, now);
    if (state.update && state.update.t351 <= now) onT351(turn, state.update);
    for (const call of turn.state.calls) {
      for (const timer of Object.keys(call.timers) as Timer[]) {
        if ((call.timers[timer] ?? Infinity) > now || !turn.state.calls.includes(call)) continue;
        turn.set(call, timer);
        ON_EXPIRY[timer](turn, call);
      }
    }
    return turn;
  },

  deadline({ update, calls }) {
    let next = update?.t351 ?? Infinity;
    for (const { timers } of calls)
      for (const timer in timers) next = Math.min(next, timers[timer as Timer] ?? Infinity);
    return next === Infinity ? undefined : next;
  },
};
