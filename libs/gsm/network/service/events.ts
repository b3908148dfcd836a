export const serviceReasons = ['notRegistered', 'notSupported', 'unknownCall'] as const;
export type ServiceReason = (typeof serviceReasons)[number];

/** `cause` is the code sent to the handset. */
export type ServiceEvent =
  | { type: 'ServiceAccepted' }
  | { type: 'ServiceRefused'; reason: ServiceReason; cause: number }
  | { type: 'LocationUpdateAnswered'; cause?: number };
