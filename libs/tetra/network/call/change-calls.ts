import { revise, reviseHalf } from '../copy-state.ts';
import { type ClearedCall, type HalfCall, heldCalls, type Subscriber } from '../state.ts';

// The changes to a subscriber's list of calls that the events of several procedures make.

export const REMEMBERED = { held: 16, neverHeld: 4, formerIds: 4 };

export function changeCall(
  state: Subscriber,
  call: string,
  changes: (half: HalfCall) => Partial<HalfCall>,
): Subscriber {
  const index = state.calls.findIndex((half) => half.call === call);
  const half = state.calls[index];
  if (!half) throw new Error(`The subscriber has no call ${call}`);
  return revise(state, { calls: state.calls.with(index, reviseHalf(half, changes(half))) });
}

/** An identifier that now names a call no longer names anything else. */
export function forget(state: Subscriber, callId: number): Subscriber {
  return revise(state, {
    cleared: state.cleared.filter((cleared) => cleared.callId !== callId),
    calls: state.calls.map((half) =>
      half.formerIds.includes(callId)
        ? reviseHalf(half, { formerIds: half.formerIds.filter((id) => id !== callId) })
        : half,
    ),
  });
}

/** The radio has been told the identifier that the call has in the present area. */
export function told(state: Subscriber, call: string): Subscriber {
  const identifier = state.calls.find((half) => half.call === call)?.identifier;
  if (identifier === undefined) throw new Error(`Call ${call} has no identifier to tell`);
  const renumbered = changeCall(state, call, (half) => ({
    callId: identifier,
    foreign: undefined,
    disownedAt: undefined,
    formerIds: [...half.formerIds, half.callId].slice(-REMEMBERED.formerIds),
  }));
  return forget(renumbered, identifier);
}

export function remember(state: Subscriber, calls: ClearedCall[]): Subscriber {
  const all = [...state.cleared.filter(({ callId }) => !calls.some((call) => call.callId === callId)), ...calls];
  const neverHeld = all.filter((call) => !call.everHeld).slice(-REMEMBERED.neverHeld);
  const held = all.filter((call) => call.everHeld).slice(-REMEMBERED.held);
  return revise(state, { cleared: [...neverHeld, ...held] });
}

export function addCall(state: Subscriber, half: HalfCall): Subscriber {
  return withPeak(revise(state, { calls: [...state.calls, half] }));
}

export function withPeak(state: Subscriber): Subscriber {
  const held = heldCalls(state).length;
  return held > state.peak ? revise(state, { peak: held }) : state;
}
