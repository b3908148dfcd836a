import { type Evolution, lossEvolution } from '#core/half-call';
import { revise } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { ContactEvent } from './events.ts';

export const contactEvolution: Evolution<Subscriber, ContactEvent> = {
  ...lossEvolution,
  ClassmarkReceived(state, { ssScreening }) {
    const { location, registering } = state;
    if ((location ?? registering)?.ssScreening === ssScreening) return state;
    return revise(state, {
      location: location && { ...location, ssScreening },
      registering: registering && { ...registering, ssScreening },
    });
  },
  HlrOverdue: (state) => revise(state, { registering: state.registering && { ...state.registering, due: undefined } }),
};
