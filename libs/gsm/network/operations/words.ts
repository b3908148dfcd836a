import { inWords, type Wording } from '#core/half-call';
import type { OperationEvent } from './events.ts';

export const operationWords: Wording<OperationEvent> = {
  OperationRefused: ['TS 24.080 4', (e) => `An operation was refused: ${inWords(e.reason)}`],
};
