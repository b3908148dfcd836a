import { inWords, type Wording } from '#core/half-call';
import type { ErrorEvent } from './events.ts';

export const errorWords: Wording<ErrorEvent> = {
  StatusReported: ['TS 24.008 5.5.3', () => 'The handset was told the state of the call'],
  PduRefused: ['TS 24.008 8', (e) => `A message was refused: ${inWords(e.reason)}`],
};
