import { type Evolution, unchanged } from '#core/half-call';
import type { Subscriber } from '../state.ts';
import type { OperationEvent } from './events.ts';

export const operationEvolution: Evolution<Subscriber, OperationEvent> = {
  OperationRefused: unchanged,
};
