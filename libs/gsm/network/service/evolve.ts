import { type Evolution, unchanged } from '#core/half-call';
import type { Subscriber } from '../state.ts';
import type { ServiceEvent } from './events.ts';

export const serviceEvolution: Evolution<Subscriber, ServiceEvent> = {
  ServiceAccepted: unchanged,
  ServiceRefused: unchanged,
  LocationUpdateAnswered: unchanged,
};
