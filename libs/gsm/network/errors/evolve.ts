import { type Evolution, unchanged } from '#core/half-call';
import type { Subscriber } from '../state.ts';
import type { ErrorEvent } from './events.ts';

export const errorEvolution: Evolution<Subscriber, ErrorEvent> = {
  PduRefused: unchanged,
  StatusReported: unchanged,
};
