import type { LossEvent } from '#core/half-call';

export type ContactEvent = LossEvent | { type: 'ClassmarkReceived'; ssScreening: number } | { type: 'HlrOverdue' };
