import { SsError } from '#gsm/codec';

/** The name of an error of TS 24.080 4.5. */
export type Failure = keyof typeof SsError;

export const operationReasons = ['notSupported', ...Object.keys(SsError)];

export type OperationEvent = { type: 'OperationRefused'; call?: string; reason: Failure | 'notSupported' };
