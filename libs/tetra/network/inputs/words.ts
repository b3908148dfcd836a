import { inWords, type Wording } from '#core/half-call';
import type { InputEvent } from './events.ts';

// prettier-ignore
export const inputWords: Wording<InputEvent> = {
  PduRefused: ['EN 300 392-9 11.2', (e) => `A PDU was refused: ${inWords(e.reason)}`],
  AnswerRepeated: ['5.4.1.1.1', (e) => `${e.to} came again, and was answered again`],
};
