import { DisconnectCause } from '#tetra/codec';
import type { Terminal } from '#core/terminal';
import { disconnect, onT308 } from './clearing.ts';
import { receive } from './downlink.ts';
import { interrogate } from './facilities.ts';
import { invoke, onInvocationTimer } from './invocation.ts';
import { onChangeTimer } from './location-change.ts';
import type { RadioIndication, RadioRequest } from './primitives.ts';
import { attach, detach, move, onT351, shedAbandonedCalls, updatePeriodically } from './registration.ts';
import { onT306 } from './restoration.ts';
import { onRetrievalTimer, requestRetrieval, retrieve } from './retrieval.ts';
import { answer, placeCall } from './setup.ts';
import { cease, talk } from './speech.ts';
import { CALL_TIMERS, currentCall, type CallTimer, type RadioCall, type RadioState } from './state.ts';
import { Turn, type Refusal } from './turn.ts';

type Procedure = (turn: Turn, call: RadioCall) => Refusal;

const timeOut = (turn: Turn, call: RadioCall) => disconnect(turn, call, DisconnectCause.timerExpiry);

const ON_EXPIRY: Record<CallTimer, (turn: Turn, call: RadioCall) => void> = {
  setup: timeOut,
  t306: onT306,
  t308: onT308,
  t310: timeOut,
  invocation: onInvocationTimer,
  change: onChangeTimer,
  retrieval: onRetrievalTimer,
  repeat: requestRetrieval,
};

const hangUp: Procedure = (turn, call) => {
  if (call.phase === 'clearing') return 'the call is already being cleared';
  disconnect(
    turn,
    call,
    call.phase === 'ringing' ? DisconnectCause.rejectedByCalledParty : DisconnectCause.userRequested,
  );
  return undefined;
};

const reject: Procedure = (turn, call) => (call.phase === 'ringing' ? hangUp(turn, call) : 'the call is not ringing');

const IN_A_CALL = { answer, reject, 'hang-up': hangUp, talk, cease, INVOKE: invoke };

function onCall(turn: Turn, ref: number | undefined, procedure: Procedure): Refusal {
  const { calls } = turn.state;
  if (ref !== undefined) {
    const named = calls.find((call) => call.ref === ref);
    return named ? procedure(turn, named) : `there is no call ${ref}`;
  }
  const live = calls.filter(({ phase }) => phase !== 'clearing');
  const call = currentCall(turn.state) ?? (live.length === 1 ? live[0] : undefined);
  if (call) return procedure(turn, call);
  return live.length === 0 ? 'there is no call' : 'several calls are on hold: name one';
}

function carryOut(turn: Turn, request: RadioRequest): Refusal {
  switch (request.type) {
    case 'attach':
      attach(turn, request);
      return undefined;
    case 'move':
      return move(turn, request);
    case 'periodic-update':
      return updatePeriodically(turn);
    case 'detach':
      return detach(turn);
    case 'call':
      return placeCall(turn, request);
    case 'INTERROGATE':
      return interrogate(turn);
    case 'RETRIEVE':
      return onCall(turn, request.call, (_, call) => retrieve(turn, call, request));
    default:
      return onCall(turn, request.call, IN_A_CALL[request.type]);
  }
}

function finish(turn: Turn) {
  shedAbandonedCalls(turn);
  return turn.finish();
}

/** The reference TETRA radio: registration, the individual call, and SS-HOLD as served and as affected user. */
export const radio: Terminal<RadioState, RadioRequest, RadioIndication> = {
  request(state, request, now) {
    const turn = new Turn(state, now);
    let reason: Refusal;
    try {
      reason = carryOut(turn, request);
    } catch (error) {
      // An identity or a number that no PDU can carry.
      if (!(error instanceof RangeError)) throw error;
      reason = error.message;
    }
    if (reason === undefined) return finish(turn);
    return { state, uplinks: [], indications: [{ type: 'refused', request: request.type, reason }] };
  },

  receive(state, message, now) {
    const turn = new Turn(state, now);
    receive(turn, message);
    return finish(turn);
  },

  tick(state, now) {
    const turn = new Turn(state, now);
    if (state.update && state.update.t351 <= now) onT351(turn, state.update);
    for (const call of turn.state.calls) {
      for (const timer of CALL_TIMERS) {
        if ((call.timers[timer] ?? Infinity) > now || !turn.state.calls.includes(call)) continue;
        turn.stop(call, timer);
        ON_EXPIRY[timer](turn, call);
      }
    }
    return finish(turn);
  },

  deadline({ update, calls }) {
    let next = update?.t351 ?? Infinity;
    for (const { timers } of calls) for (const timer of CALL_TIMERS) next = Math.min(next, timers[timer] ?? Infinity);
    return next === Infinity ? undefined : next;
  },
};
