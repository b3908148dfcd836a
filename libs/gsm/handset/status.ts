import { CallState, Cause, HoldState, MultipartyState, type DownlinkMessage, type Named } from '#gsm/codec';
import { disconnect, drop, release } from './clearing.ts';
import { settle } from './hold.ts';
import { connected } from './setup.ts';
import { isClearing, isConnected, type HandsetCall } from './state.ts';
import { causeOf, type Refusal, type Turn } from './turn.ts';

/** TS 24.008 9.3.27: the auxiliary states are left out when both are idle. */
export function sendStatus(turn: Turn, call: HandsetCall, cause: number): void {
  const { state, hold } = call;
  const auxiliaryStates = hold === HoldState.idle ? undefined : { hold, multiparty: MultipartyState.idle };
  turn.send(call, { message: 'STATUS', cause: causeOf(cause), callState: state, auxiliaryStates });
}

/** TS 24.008 5.5.3.1. */
export function enquire(turn: Turn, call: HandsetCall): Refusal {
  if (isClearing(call)) return 'the call is being cleared';
  turn.send(call, { message: 'STATUS ENQUIRY' });
  call.attempts++;
  call.enquireAt = turn.now + turn.state.durations.t322;
  return undefined;
}

export function onEnquiryTimer(turn: Turn, call: HandsetCall): void {
  if (call.attempts < turn.state.attempts) enquire(turn, call);
  else disconnect(turn, call, Cause.temporaryFailure);
}

function adopt(turn: Turn, call: HandsetCall, state: number, hold: number): void {
  if (state === CallState.disconnectIndication || state === CallState.releaseRequest) {
    release(turn, call, Cause.normalUnspecified);
  } else if (!isConnected(call) && (state === CallState.active || state === CallState.connectIndication)) {
    connected(turn, call);
  } else if (isConnected(call) && hold !== HoldState.holdRequest) {
    settle(turn, call, hold === HoldState.callHeld);
  } else {
    turn.enter(call, call.state, call.hold);
  }
}

/** TS 24.008 5.5.3.2. Where the two sides differ, the network is right. */
export function onStatus(turn: Turn, call: HandsetCall, status: Named<DownlinkMessage, 'STATUS'>): void {
  const { callState: state, auxiliaryStates: { hold } = { hold: HoldState.idle } } = status;
  if (state === CallState.null) {
    drop(turn, call, Cause.messageNotCompatibleWithState);
  } else if (status.cause.value === Cause.responseToStatusEnquiry) {
    // An answer to an enquiry from before the last change of state says nothing of the present one.
    if (call.attempts === 0 || isClearing(call)) return;
    turn.tell({ type: 'status', call: call.ref, state, hold });
    adopt(turn, call, state, hold);
  } else if (call.state === CallState.connectRequest && state === CallState.callReceived) {
    turn.enter(call, CallState.callReceived);
    turn.tell({ type: 'answer-failed', call: call.ref });
  }
}
