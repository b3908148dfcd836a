import { type Evolution, unchanged } from '#core/half-call';
import { changeCall, withPeak } from '../call/change-calls.ts';
import { type Floor, type HalfCall, isHeld, type Subscriber } from '../state.ts';
import type { HoldEvent } from './events.ts';

/** When the radio was told. The first release kept no such time, and its rows fold as they did. */
const toldAt = ({ callTimeout }: { callTimeout?: number }, at: number) => (callTimeout === undefined ? undefined : at);

export const holdEvolution: Evolution<Subscriber, HoldEvent> = {
  CallHeld: (state, { call, due, remindAt, knownAs }, at) =>
    withPeak(
      changeCall(state, call, (half) => ({
        heldSince: at,
        everHeld: true,
        restoreBy: undefined,
        formerIds: knownAs === undefined ? [] : [knownAs],
        floor: withoutQueuedDemand(half),
        timer: { name: 'held', due },
        remindAt,
        turnEnds: undefined,
        queued: undefined,
        connect: undefined,
      })),
    ),
  CallRetrieved: (state, event, at) =>
    changeCall(state, event.call, (half) => ({
      heldSince: undefined,
      interrupted: undefined,
      migrated: undefined,
      timer: event.timer,
      floor: event.floor ?? half.floor,
      retrievedAt: toldAt(event, at),
      // The radio has shown that it knows the identifier.
      formerIds: event.callTimeout === undefined ? half.formerIds : [],
      remindAt: undefined,
    })),
  HeldByOtherParty: (state, event, at) =>
    changeCall(state, event.call, (half) => ({
      heldByOther: true,
      interrupted: !isHeld(half) || undefined,
      timer: { name: 'held', due: event.due },
      notifiedAt: toldAt(event, at),
      remindAt: event.remindAt,
      turnEnds: undefined,
    })),
  RetrievedByOtherParty: (state, event, at) =>
    changeCall(state, event.call, (half) => ({
      heldByOther: false,
      interrupted: undefined,
      timer: event.timer,
      floor: event.floor ?? half.floor,
      notifiedAt: toldAt(event, at),
      remindAt: undefined,
    })),
  NotificationRepeated: (state, { call }) => changeCall(state, call, () => ({ remindAt: undefined })),
  HoldRefused: unchanged,
  RetrievalRefused: unchanged,
  HeldCallsInterrogated: unchanged,
  InterrogationRefused: unchanged,
};

/** A talker keeps the right to talk through a hold; the holder's place in the queue is given up. */
function withoutQueuedDemand({ floor, role }: HalfCall): Floor {
  return floor.demanding && floor.talker !== role ? { ...floor, demanding: false } : floor;
}
