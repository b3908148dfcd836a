// prettier-ignore
export const errorReasons = [
  'anotherCallActive', 'invalidMessage', 'invalidTransaction', 'unknownMessage', 'unknownTransaction', 'wrongState',
] as const;
export type ErrorReason = (typeof errorReasons)[number];

export type ErrorEvent =
  { type: 'PduRefused'; call?: string; reason: ErrorReason; cause?: number } | { type: 'StatusReported'; call: string };
