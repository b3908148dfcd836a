import { type Evolution, evolveTransits, type TransitEvent, unchanged } from '#core/half-call';
import { revise } from '../copy-state.ts';
import type { Subscriber } from '../state.ts';
import type { ForwardingEvent } from './events.ts';

const inTransit = (state: Subscriber, event: TransitEvent): Subscriber =>
  revise(state, { transits: evolveTransits(state.transits, event) });

export const forwardingEvolution: Evolution<Subscriber, ForwardingEvent> = {
  CallForwarded: unchanged,
  ForwardedCallArrived: (state, { call, leg }) =>
    inTransit(state, { type: 'TransitRejoined', call, leg: leg.name, newLeg: leg }),
  CallRouted: inTransit,
  MessageRelayed: unchanged,
  TransitClaimed: inTransit,
  TransitRejoined: inTransit,
  TransitReleased: inTransit,
};
