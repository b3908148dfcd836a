/** TS 24.007 11.2.3.1.1. */
export const Protocol = {
  callControl: 0x3,
  mobilityManagement: 0x5,
  radioResources: 0x6,
  shortMessages: 0x9,
  supplementaryServices: 0xb,
} as const;

/** TS 24.008 table 10.5.123. */
export const Cause = {
  unassignedNumber: 1,
  noRouteToDestination: 3,
  normalClearing: 16,
  userBusy: 17,
  noUserResponding: 18,
  noAnswer: 19,
  callRejected: 21,
  destinationOutOfOrder: 27,
  invalidNumberFormat: 28,
  facilityRejected: 29,
  responseToStatusEnquiry: 30,
  normalUnspecified: 31,
  noChannelAvailable: 34,
  networkOutOfOrder: 38,
  temporaryFailure: 41,
  resourcesUnavailable: 47,
  facilityNotSubscribed: 50,
  bearerCapabilityNotAuthorized: 57,
  serviceNotAvailable: 63,
  bearerServiceNotImplemented: 65,
  facilityNotImplemented: 69,
  serviceNotImplemented: 79,
  invalidTransactionIdentifier: 81,
  incompatibleDestination: 88,
  semanticallyIncorrectMessage: 95,
  invalidMandatoryInformation: 96,
  messageTypeNotImplemented: 97,
  messageTypeNotCompatibleWithState: 98,
  elementNotImplemented: 99,
  conditionalElementError: 100,
  messageNotCompatibleWithState: 101,
  recoveryOnTimerExpiry: 102,
  protocolError: 111,
  interworking: 127,
} as const;

/** TS 24.008 10.5.4.11: where a cause arose. */
export const Location = {
  user: 0,
  privateNetworkLocal: 1,
  publicNetworkLocal: 2,
  transitNetwork: 3,
  publicNetworkRemote: 4,
  privateNetworkRemote: 5,
  internationalNetwork: 7,
  beyondInterworking: 10,
} as const;

/** TS 24.008 10.5.4.6. The number is that of the state: 10 is U10 in a handset and N10 in the network. */
export const CallState = {
  null: 0,
  callInitiated: 1,
  connectionPending: 2,
  callProceeding: 3,
  callDelivered: 4,
  callPresent: 6,
  callReceived: 7,
  connectRequest: 8,
  callConfirmed: 9,
  active: 10,
  disconnectRequest: 11,
  disconnectIndication: 12,
  releaseRequest: 19,
  originatingModify: 26,
  terminatingModify: 27,
  connectIndication: 28,
} as const;

/** TS 24.008 10.5.4.4. */
export const HoldState = { idle: 0, holdRequest: 1, callHeld: 2, retrieveRequest: 3 } as const;
export const MultipartyState = { idle: 0, multipartyRequest: 1, callInMultiparty: 2, splitRequest: 3 } as const;

/** TS 24.008 10.5.4.23. */
export const Signal = { ringBackToneOn: 1, busyToneOn: 4, callWaitingToneOn: 7, tonesOff: 63 } as const;

/** TS 24.008 10.5.4.7 and 10.5.4.9. */
export const NumberType = { unknown: 0, international: 1, national: 2, networkSpecific: 3, shortCode: 4 } as const;
export const Presentation = { allowed: 0, restricted: 1, unavailable: 2 } as const;

/** TS 24.008 10.5.3.3: what a CM SERVICE REQUEST is for. */
export const ServiceType = { call: 1, emergencyCall: 2, shortMessage: 4, supplementaryService: 8 } as const;

/** TS 24.008 10.5.3.6: the causes of mobility management. */
export const RejectCause = {
  imsiUnknownInHlr: 2,
  imsiUnknownInVlr: 4,
  plmnNotAllowed: 11,
  networkFailure: 17,
  serviceOptionNotSupported: 32,
  callCannotBeIdentified: 38,
  invalidMandatoryInformation: 96,
  messageTypeNotImplemented: 97,
} as const;

/** TS 24.011 8.1.4.2. */
export const CpCause = { networkFailure: 17, messageTypeNotImplemented: 97 } as const;

/** Turns a code into words. */
export type Meaning = (value: number) => string | undefined;

/** The name that a table of constants gives to a code. */
export function namesOf(table: Record<string, number>): Meaning {
  const names = new Map(Object.entries(table).map(([name, code]) => [code, name]));
  return (code) => names.get(code);
}

/** The same in plain words: `userBusy` reads "user busy". */
export function wordsOf(table: Record<string, number>): Meaning {
  const inWords = (name: string) => name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return namesOf(Object.fromEntries(Object.entries(table).map(([name, code]) => [inWords(name), code])));
}
