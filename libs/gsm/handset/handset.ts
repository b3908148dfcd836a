import { Cause } from '#gsm/codec';
import type { Step, Terminal } from '#core/terminal';
import { abort, disconnect, onCallTimer } from './clearing.ts';
import { detach } from './detach.ts';
import { receive } from './downlink.ts';
import { hold, retrieve, swap } from './hold.ts';
import type { HandsetIndication, HandsetRequest } from './primitives.ts';
import { abandonService, control } from './service-control.ts';
import { answer, connectAccepted, placeCall } from './setup.ts';
import {
  claimsChannel,
  isActive,
  isClearing,
  isHeld,
  isRinging,
  type HandsetCall,
  type HandsetState,
} from './state.ts';
import { enquire, onEnquiryTimer } from './status.ts';
import { Turn, type Refusal } from './turn.ts';

type Procedure = (turn: Turn, call: HandsetCall) => Refusal;

const decline =
  (cause: number): Procedure =>
  (turn, call) => {
    if (!isRinging(call)) return 'the call is not ringing';
    disconnect(turn, call, cause);
    return undefined;
  };

const hangUp: Procedure = (turn, call) => {
  if (isClearing(call)) return 'the call is already being cleared';
  disconnect(turn, call, isRinging(call) ? Cause.callRejected : Cause.normalClearing);
  return undefined;
};

/** For each request on a call: its procedure, and which call it means if it names none. */
const ON_A_CALL = {
  reject: [decline(Cause.callRejected), isRinging],
  busy: [decline(Cause.userBusy), isRinging],
  'hang-up': [hangUp, claimsChannel],
  hold: [hold, isActive],
  retrieve: [retrieve, isHeld],
  enquire: [enquire, claimsChannel],
} as const;

function onCall(turn: Turn, ref: number | undefined, procedure: Procedure, meant: typeof isActive): Refusal {
  const { calls } = turn.state;
  const call =
    ref === undefined
      ? (calls.find(meant) ?? calls.find((other) => !isClearing(other)))
      : calls.find((other) => other.ref === ref);
  if (call) return procedure(turn, call);
  return ref === undefined ? 'there is no call' : `there is no call ${ref}`;
}

/** A change of area affects no call (GSM 03.83 1.7, 2.6). There is no handover between networks. */
function register(turn: Turn, area: number, network = turn.state.network): Refusal {
  const { state } = turn;
  if (network !== state.network) {
    for (const call of state.calls) abort(turn, call, Cause.normalUnspecified);
    abandonService(turn, Cause.normalUnspecified);
  }
  Object.assign(state, { attached: true, network, area });
  turn.uplinks.push({ attach: { ssScreening: state.ssScreening }, network, area });
  turn.tell({ type: 'registered', network, area });
  return undefined;
}

function carryOut(turn: Turn, request: HandsetRequest): Refusal {
  if (!turn.state.attached && request.type !== 'attach') return 'the handset is not attached';
  switch (request.type) {
    case 'attach':
    case 'move':
      return register(turn, request.area, request.network);
    case 'detach':
      return detach(turn);
    case 'call':
      return placeCall(turn, request.to, request.bearer, request.restricted);
    case 'answer':
      return onCall(turn, request.call, (_, call) => answer(turn, call, request.active), isRinging);
    case 'swap':
      return swap(turn);
    case 'mmi':
      return control(turn, request.code);
    default: {
      const [procedure, meant] = ON_A_CALL[request.type];
      return onCall(turn, request.call, procedure, meant);
    }
  }
}

function conclude(turn: Turn): Step<HandsetState, HandsetIndication> {
  connectAccepted(turn);
  const { state, uplinks, indications } = turn;
  return { state, uplinks, indications };
}

/** The reference GSM handset: the basic call, hold with its four auxiliary states, and call waiting. */
export const handset: Terminal<HandsetState, HandsetRequest, HandsetIndication> = {
  request(state, request, now) {
    const turn = new Turn(state, now);
    const reason = carryOut(turn, request);
    if (reason === undefined) return conclude(turn);
    return { state, uplinks: [], indications: [{ type: 'refused', request: request.type, reason }] };
  },

  receive(state, message, now) {
    const turn = new Turn(state, now);
    if (state.attached) receive(turn, message);
    return conclude(turn);
  },

  tick(state, now) {
    const turn = new Turn(state, now);
    if (state.service && state.service.at <= now) abandonService(turn, Cause.recoveryOnTimerExpiry);
    for (const call of turn.state.calls) {
      if (call.timer && call.timer.at <= now) onCallTimer(turn, call);
      else if (call.enquireAt !== undefined && call.enquireAt <= now) onEnquiryTimer(turn, call);
    }
    return conclude(turn);
  },

  deadline({ service, calls }) {
    let next = service?.at ?? Infinity;
    for (const { timer, enquireAt } of calls) next = Math.min(next, timer?.at ?? Infinity, enquireAt ?? Infinity);
    return next === Infinity ? undefined : next;
  },
};
