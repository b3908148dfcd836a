import type { Role } from '#core/half-call';
import type { CallEvent, NewCall } from './events.ts';
import { revise, reviseHalf } from './revise.ts';
import { type ClearedCall, type HalfCall, heldCalls, isHeld, type Subscriber } from './state.ts';

const REMEMBERED = { held: 16, neverHeld: 4, formerIds: 4 };

function changeCall(state: Subscriber, call: string, change: (half: HalfCall) => HalfCall): Subscriber {
  const index = state.calls.findIndex((half) => half.call === call);
  const half = state.calls[index];
  if (!half) throw new Error(`The subscriber has no call ${call}`);
  return revise(state, { calls: state.calls.with(index, change(half)) });
}

/** An identifier that now names a call no longer names anything else. */
function forget(state: Subscriber, callId: number): Subscriber {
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
  const renumbered = changeCall(state, call, (half) =>
    reviseHalf(half, {
      callId: identifier,
      foreign: undefined,
      formerIds: [...half.formerIds, half.callId].slice(-REMEMBERED.formerIds),
    }),
  );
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

function withPeak(state: Subscriber): Subscriber {
  const held = heldCalls(state).length;
  return held > state.peak ? revise(state, { peak: held }) : state;
}

function newHalf(event: NewCall, role: Role): HalfCall {
  const { call, callId, other, leg, path, duplex, basicService, talker, due } = event;
  return {
    call,
    role,
    other,
    leg,
    path,
    phase: 'setup',
    duplex,
    basicService,
    floor: { talker, demanding: talker === role, otherDemanding: role === 'calling' && talker === 'called' },
    timer: { name: 'setup', due },
    callId,
    identifier: callId,
    formerIds: [],
    heldSince: undefined,
    everHeld: false,
    heldByOther: false,
    interrupted: undefined,
    restoreBy: undefined,
    migrated: undefined,
  };
}

function clear(state: Subscriber, event: Extract<CallEvent, { type: 'CallCleared' }>): Subscriber {
  const { call, callId, lost, unsupported } = event;
  const { everHeld = false, formerIds } = state.calls.find((half) => half.call === call) ?? {};
  const byUser = event.by === 'user' || undefined;
  const { locationChange: change } = state;
  const locationChange = lost && change ? { ...change, lost: [...change.lost, callId] } : change;
  const calls = state.calls.filter((half) => half.call !== call);
  return remember(revise(state, { calls, locationChange }), [{ callId, everHeld, formerIds, byUser, unsupported }]);
}

function evolveHalf(half: HalfCall, event: CallEvent, at: number): HalfCall {
  switch (event.type) {
    case 'CallAlerted':
      return reviseHalf(half, { phase: 'alerting', leg: event.leg, timer: { name: 'alerting', due: event.due } });
    case 'CallConnected': {
      const { leg, path, duplex, due } = event;
      return reviseHalf(half, { phase: 'connected', leg, path, duplex, timer: { name: 'call', due } });
    }
    case 'CallHeld': {
      // A talker keeps the right to talk through a hold; a place in the queue is given up.
      const queued = half.floor.demanding && half.floor.talker !== half.role;
      const floor = queued ? { ...half.floor, demanding: false } : half.floor;
      const timer = { name: 'held', due: event.due } as const;
      return reviseHalf(half, { heldSince: at, everHeld: true, restoreBy: undefined, formerIds: [], floor, timer });
    }
    case 'CallRetrieved':
      return reviseHalf(half, {
        heldSince: undefined,
        interrupted: undefined,
        migrated: undefined,
        timer: event.timer,
        floor: event.floor ?? half.floor,
      });
    case 'HeldByOtherParty':
      return reviseHalf(half, {
        heldByOther: true,
        interrupted: !isHeld(half) || undefined,
        timer: { name: 'held', due: event.due },
      });
    case 'RetrievedByOtherParty':
      return reviseHalf(half, {
        heldByOther: false,
        interrupted: undefined,
        timer: event.timer,
        floor: event.floor ?? half.floor,
      });
    case 'TransmissionChanged':
      return reviseHalf(half, { floor: event.floor });
    case 'CallIdentifierKept':
    case 'HeldCallRenumbered':
    case 'CallRenumbered':
      return reviseHalf(half, { identifier: event.identifier });
    case 'CallRestored':
      return reviseHalf(half, { restoreBy: undefined, migrated: undefined });
    case 'PathIdentified':
      return reviseHalf(half, { path: event.path });
    case 'PathJoined':
      return reviseHalf(half, { leg: event.leg });
    default:
      return half;
  }
}

export function evolveCall(state: Subscriber, event: CallEvent, at: number): Subscriber {
  if (event.type === 'CallInitiated' || event.type === 'CallOffered') {
    return addCall(forget(state, event.callId), newHalf(event, event.type === 'CallOffered' ? 'called' : 'calling'));
  }
  if (event.type === 'CallCleared') return clear(state, event);
  const next = changeCall(state, event.call, (half) => evolveHalf(half, event, at));
  if (event.type === 'CallHeld') return withPeak(next);
  return event.type === 'CallRestored' ? told(next, event.call) : next;
}
