import { type Evolution, unchanged } from '#core/half-call';
import type { Subscriber } from '../state.ts';
import type { InputEvent } from './events.ts';

export const inputEvolution: Evolution<Subscriber, InputEvent> = { PduRefused: unchanged, AnswerRepeated: unchanged };
