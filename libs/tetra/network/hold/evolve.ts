import { type Evolution, unchanged } from '#core/half-call';
import { changeCall, withPeak } from '../call/change-calls.ts';
import { type HalfCall, isHeld, type Subscriber } from '../state.ts';
import type { HoldEvent } from './events.ts';

export const holdEvolution: Evolution<Subscriber, HoldEvent> = {
  CallHeld: (state, { call, due }, at) => withPeak(changeCall(state, call, (half) => held(half, due, at))),
  CallRetrieved: (state, { call, timer, floor }) =>
    changeCall(state, call, (half) => ({
      heldSince: undefined,
      interrupted: undefined,
      migrated: undefined,
      timer,
      floor: floor ?? half.floor,
    })),
  HeldByOtherParty: (state, { call, due }) =>
    changeCall(state, call, (half) => ({
      heldByOther: true,
      interrupted: !isHeld(half) || undefined,
      timer: { name: 'held', due },
    })),
  RetrievedByOtherParty: (state, { call, timer, floor }) =>
    changeCall(state, call, (half) => ({
      heldByOther: false,
      interrupted: undefined,
      timer,
      floor: floor ?? half.floor,
    })),
  HoldRefused: unchanged,
  RetrievalRefused: unchanged,
  HeldCallsInterrogated: unchanged,
  InterrogationRefused: unchanged,
};

function held(half: HalfCall, due: number, at: number): Partial<HalfCall> {
  // A talker keeps the right to talk through a hold; a place in the queue is given up.
  const queued = half.floor.demanding && half.floor.talker !== half.role;
  const floor = queued ? { ...half.floor, demanding: false } : half.floor;
  return { heldSince: at, everHeld: true, restoreBy: undefined, formerIds: [], floor, timer: { name: 'held', due } };
}
