/** TS 24.080 4.5. This codec implements the operations that have a name here. */
export const Operation = { activateSS: 12, deactivateSS: 13, interrogateSS: 14, notifySS: 16 } as const;

/** TS 29.002 17.7.5. */
export const SsCode = {
  allSS: 0x00,
  allForwarding: 0x20,
  forwardingUnconditional: 0x21,
  allConditionalForwarding: 0x28,
  forwardingOnBusy: 0x29,
  forwardingOnNoReply: 0x2a,
  forwardingOnNotReachable: 0x2b,
  allCallCompletion: 0x40,
  callWaiting: 0x41,
  hold: 0x42,
  multiparty: 0x51,
} as const;

/** The bits of an ss-Status, TS 29.002 17.7.4. */
export const SsStatus = { quiescent: 0x08, provisioned: 0x04, registered: 0x02, active: 0x01 } as const;

/** The bits of an ss-Notification, TS 24.080 4.4.2. */
export const SsNotification = {
  forwardedCall: 0x01,
  incomingCallForwarded: 0x02,
  outgoingCallForwarded: 0x04,
} as const;

/** TS 29.002 17.7.9. */
export const Teleservice = {
  allTeleservices: 0x00,
  allSpeech: 0x10,
  telephony: 0x11,
  emergencyCalls: 0x12,
  allShortMessage: 0x20,
  allFacsimile: 0x60,
  allData: 0x70,
  allExceptShortMessage: 0x80,
  allVoiceGroupCall: 0x90,
} as const;

/** TS 29.002 17.7.10. */
export const BearerService = {
  allBearerServices: 0x00,
  allDataCda: 0x10,
  allDataCds: 0x18,
  allDataCircuitAsynchronous: 0x50,
  allDataCircuitSynchronous: 0x58,
  allAsynchronous: 0x60,
  allSynchronous: 0x68,
} as const;

/** TS 24.080 4.5. */
export const SsError = {
  unknownSubscriber: 1,
  bearerServiceNotProvisioned: 10,
  teleserviceNotProvisioned: 11,
  callBarred: 13,
  illegalSsOperation: 16,
  ssErrorStatus: 17,
  ssNotAvailable: 18,
  ssSubscriptionViolation: 19,
  ssIncompatibility: 20,
  facilityNotSupported: 21,
  systemFailure: 34,
  dataMissing: 35,
  unexpectedDataValue: 36,
} as const;

/** TS 24.080 3.6.7: the problem's tag in the high octet, its code in the low one. */
export const Problem = {
  unrecognizedComponent: 0x8000,
  mistypedComponent: 0x8001,
  badlyStructuredComponent: 0x8002,
  duplicateInvokeId: 0x8100,
  unrecognizedOperation: 0x8101,
  mistypedParameter: 0x8102,
  resourceLimitation: 0x8103,
  unrecognizedResultId: 0x8200,
  resultUnexpected: 0x8201,
  mistypedResult: 0x8202,
  unrecognizedErrorId: 0x8300,
  errorUnexpected: 0x8301,
} as const;
