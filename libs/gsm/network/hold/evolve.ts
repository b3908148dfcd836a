import { type Evolution, unchanged } from '#core/half-call';
import { revise, reviseCall } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { HoldEvent } from './events.ts';

export const holdEvolution: Evolution<Subscriber, HoldEvent> = {
  HoldRequested: (state, { call, due }) => reviseCall(state, call, { shuttleBy: due }),
  ShuttleAbandoned: (state, { call }) => reviseCall(state, call, { shuttleBy: undefined }),
  CallHeld(state, { call, timer, inPlaceOf }, at) {
    const freed = inPlaceOf ? reviseCall(state, inPlaceOf, { heldSince: undefined }) : state;
    return revise(reviseCall(freed, call, { shuttleBy: undefined, heldSince: at, timer }), { peak: 1 });
  },
  CallRetrieved: (state, { call, timer }) => reviseCall(state, call, { heldSince: undefined, timer }),
  HeldByOtherParty: (state, { call, timer }) => reviseCall(state, call, { heldByOther: true, timer }),
  RetrievedByOtherParty: (state, { call, timer }) => reviseCall(state, call, { heldByOther: false, timer }),
  HoldRefused: unchanged,
  RetrievalRefused: unchanged,
  TransmissionChanged: (state, { call, talker }) => reviseCall(state, call, { talker }),
  StatusRepeated: unchanged,
};
