import { answered, type Evolution, type Role, unchanged } from '#core/half-call';
import { revise } from '../copy-state.ts';
import type { HalfCall, Subscriber } from '../state.ts';
import { addCall, changeCall, forget, remember } from './change-calls.ts';
import type { CallEvent, NewCall } from './events.ts';

export const callEvolution: Evolution<Subscriber, CallEvent> = {
  CallInitiated: (state, event, at) => addCall(forget(state, event.callId), newHalf(event, 'calling', at)),
  CallOffered: (state, event, at) => addCall(forget(state, event.callId), newHalf(event, 'called', at)),
  CallAlerted: (state, { call, leg, due }) =>
    changeCall(state, call, () => ({ phase: 'alerting', leg, timer: { name: 'alerting', due } })),
  SetupProlonged: (state, { call, due, until }) =>
    changeCall(state, call, ({ timer }) => ({ timer: { name: timer.name, due, until } })),
  CallConnected: (state, { call, leg, path, duplex, due, answeredBy, connect }) =>
    changeCall(state, call, ({ other }) => ({
      phase: 'connected',
      connect,
      other: answered(other, answeredBy),
      leg,
      path,
      duplex,
      timer: { name: 'call', due },
    })),
  CallRefused: unchanged,
  TransmissionChanged: (state, { call, floor }) =>
    changeCall(state, call, (half) => ({
      floor,
      turnEnds: floor.demanding && floor.talker === half.role ? half.turnEnds : undefined,
    })),
  TransmissionTimed: (state, { call, due }) => changeCall(state, call, () => ({ turnEnds: due })),
  TransmissionTimedOut: unchanged,
  TransmissionSuspended: (state, { call }) => changeCall(state, call, () => ({ suspended: true })),
  TransmissionResumed: (state, { call }) => changeCall(state, call, () => ({ suspended: undefined })),
  ChannelAssigned: (state, { call }) => changeCall(state, call, () => ({ queued: undefined })),
  ConnectionSignalled: (state, { call }) => changeCall(state, call, () => ({ connect: undefined })),
  CallTimeoutSignalled: unchanged,
  TransmissionRefused: unchanged,
  CallCleared: clear,
};

function newHalf(event: NewCall, role: Role, at: number): HalfCall {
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
    reusedAt: event.reused ? at : undefined,
    heldSince: undefined,
    everHeld: false,
    heldByOther: false,
    interrupted: undefined,
    restoreBy: undefined,
    migrated: undefined,
  };
}

function clear(state: Subscriber, event: Extract<CallEvent, { type: 'CallCleared' }>, at: number): Subscriber {
  const { call, callId, lost, unsupported, cause } = event;
  const toldAt = cause === undefined ? undefined : at;
  const { everHeld = false, formerIds, role, phase } = state.calls.find((half) => half.call === call) ?? {};
  const byUser = event.by === 'user' || undefined;
  const withdrawn = (toldAt !== undefined && !byUser && role === 'called' && phase !== 'connected') || undefined;
  const { locationChange: change } = state;
  const locationChange = lost && change ? { ...change, lost: [...change.lost, callId] } : change;
  const calls = state.calls.filter((half) => half.call !== call);
  return remember(revise(state, { calls, locationChange }), [
    { callId, everHeld, formerIds, byUser, unsupported, toldAt, cause, withdrawn },
  ]);
}
