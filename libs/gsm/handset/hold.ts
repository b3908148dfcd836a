import { CallState, HoldState } from '#gsm/codec';
import { isActive, isHeld, type HandsetCall } from './state.ts';
import type { Refusal, Turn } from './turn.ts';

/** TS 24.083 2.1.2. Whether it may be held beside another is for the network to say. */
export function hold(turn: Turn, call: HandsetCall): Refusal {
  if (!isActive(call)) return 'the call is not active';
  turn.send(call, { message: 'HOLD' });
  turn.enter(call, CallState.active, HoldState.holdRequest);
  return undefined;
}

/** TS 24.083 2.1.3. */
export function retrieve(turn: Turn, call: HandsetCall): Refusal {
  if (!isHeld(call)) return 'the call is not held';
  turn.send(call, { message: 'RETRIEVE' });
  turn.enter(call, CallState.active, HoldState.retrieveRequest);
  return undefined;
}

/** GSM 03.83 2.1: RETRIEVE follows HOLD at once, without waiting for its answer. */
export function swap(turn: Turn): Refusal {
  const active = turn.state.calls.find(isActive);
  const held = turn.state.calls.find(isHeld);
  if (!active || !held) return 'a swap needs an active call and a held one';
  return hold(turn, active) ?? retrieve(turn, held);
}

/** Takes the network's word on whether the call is held, and tells the user what came of their request. */
export function settle(turn: Turn, call: HandsetCall, held: boolean, cause?: number): void {
  const before = call.hold;
  turn.enter(call, CallState.active, held ? HoldState.callHeld : HoldState.idle);
  if (before === call.hold) return;
  if (before === (held ? HoldState.retrieveRequest : HoldState.holdRequest)) {
    turn.tell({ type: held ? 'retrieve-rejected' : 'hold-rejected', call: call.ref, cause });
  } else {
    turn.tell({ type: held ? 'held' : 'retrieved', call: call.ref });
  }
}
