import type { Meaning } from './bit-reader.ts';

/** The MLE protocol discriminator. */
export const Protocol = { mm: 1, cmce: 2, sndcp: 4, mle: 5, management: 6, test: 7 } as const;

/** EN 300 392-2 table 14.55. */
export const DisconnectCause = {
  unknown: 0,
  userRequested: 1,
  calledPartyBusy: 2,
  calledPartyNotReachable: 3,
  calledPartyLacksEncryption: 4,
  congestion: 5,
  trafficCaseNotAllowed: 6,
  incompatibleTrafficCase: 7,
  serviceNotAvailable: 8,
  preempted: 9,
  invalidCallIdentifier: 10,
  rejectedByCalledParty: 11,
  noIdleCcEntity: 12,
  timerExpiry: 13,
  swmiRequested: 14,
  acknowledgedServiceNotCompleted: 15,
  unknownTetraIdentity: 16,
  ssSpecific: 17,
  unknownExternalIdentity: 18,
  /** Also stands for "served user roaming or migration" (EN 300 392-12-12 5.4.4), which has no code on air. */
  restorationFailed: 19,
  calledPartyRequiresEncryption: 20,
  concurrentSetupNotSupported: 21,
  sameGatewayAsCaller: 22,
  nonOwnerRequested: 23,
} as const;

/** EN 300 392-9 table 3. */
export const Notification = {
  leBroadcast: 0,
  leAcknowledgement: 1,
  lePaging: 2,
  alOperation: 3,
  barredByBic: 4,
  barredByBoc: 5,
  callForwarded: 6,
  forwardingActivated: 7,
  identityRestricted: 8,
  restrictionOverridden: 9,
  callWaitingInvoked: 10,
  callPutOnHold: 11,
  callOnHoldRetrieved: 12,
  includeCall: 13,
  multiparty: 14,
  lscInvoked: 15,
  rejectedByAreaSelection: 16,
  areaSelectionNotInvoked: 17,
  calledUserAlerted: 18,
  calledUserConnected: 19,
  callProceeding: 20,
  forwardedUnconditionally: 21,
  forwardedOnBusy: 22,
  forwardedOnNoReply: 23,
  forwardedOnNotReachable: 24,
  alCallOrSpeechItem: 25,
  imminentDisconnection: 26,
  limitedGroupCoverage: 27,
} as const;

export const TransmissionGrant = { granted: 0, notGranted: 1, queued: 2, grantedToAnotherUser: 3 } as const;
export const CallStatus = { proceeding: 0, queued: 1, subscriberPaged: 2, continue: 3, hangTimeExpired: 4 } as const;
export const CommunicationType = { pointToPoint: 0, multipoint: 1, acknowledgedMultipoint: 2, broadcast: 3 } as const;
export const ClirControl = { default: 0, notRestricted: 2, restricted: 3 } as const;
export const DemandPriority = { low: 0, high: 1, preemptive: 2, emergency: 3 } as const;

/** EN 300 392-2 table 16.67. */
export const LocationUpdateType = {
  roaming: 0,
  migrating: 1,
  periodic: 2,
  itsiAttach: 3,
  restorationRoaming: 4,
  restorationMigrating: 5,
  demand: 6,
  disabledMs: 7,
} as const;

/** Not an echo of the update type: 1 and 5 mean something else here. */
export const LocationAcceptType = {
  roaming: 0,
  temporaryRegistration: 1,
  periodic: 2,
  itsiAttach: 3,
  restorationRoaming: 4,
  migrating: 5,
  demand: 6,
  disabledMs: 7,
} as const;

/** EN 300 392-2 table 16.81. Higher values concern air interface security and cell types. */
export const RejectCause = {
  itsiUnknown: 1,
  illegalMs: 2,
  laNotAllowed: 3,
  laUnknown: 4,
  networkFailure: 5,
  congestion: 6,
  forwardRegistrationFailure: 7,
  serviceNotSubscribed: 8,
  mandatoryElementError: 9,
  messageConsistencyError: 10,
  roamingNotSupported: 11,
  migrationNotSupported: 12,
} as const;

/** EN 300 392-2 table 16.93. */
export const StatusUplink = {
  energySavingModeRequest: 1,
  energySavingModeResponse: 2,
  dualWatchModeRequest: 3,
  terminatingDualWatchModeRequest: 4,
  dualWatchModeResponse: 5,
  startOfDirectMode: 6,
  frequencyBandsInformation: 7,
} as const;

/** EN 300 392-2 table 16.92. */
export const StatusDownlink = {
  energySavingModeRequest: 1,
  energySavingModeResponse: 2,
  dualWatchModeResponse: 3,
  terminatingDualWatchModeResponse: 4,
  dualWatchModeRequest: 5,
  frequencyBandsRequest: 7,
  distanceReportingRequest: 8,
} as const;

/** EN 300 392-2 table 16.86. */
export const DualWatchResult = { rejected: 0, notSupported: 1, accepted: 2 } as const;

/** When a radio has to attach a group again: EN 300 392-2 table 16.48. */
export const GroupLifetime = {
  attachmentNotNeeded: 0,
  untilItsiAttach: 1,
  notAllowedAfterItsiAttach: 2,
  untilLocationUpdate: 3,
} as const;

/** Why the SwMI detaches or refuses a group: EN 300 392-2 table 16.52. */
export const GroupDetachment = { unknownGroup: 0, temporary1: 1, temporary2: 2, permanent: 3 } as const;

/** EN 300 392-12-12 table 19. */
export const InterrogationFailure = { rejected: 0, notSubscribed: 1 } as const;

/** EN 300 392-12-12 table 21. */
export const InvocationFailure = { rejected: 0, notSubscribed: 1, maximumReached: 3 } as const;

/** EN 300 392-12-12 table 24. */
export const RetrievalFailure = {
  rejectedButRetrievable: 0,
  notRetrievable: 1,
  congestion: 2,
  identifierChanged: 3,
  alreadyCleared: 4,
  unknownIdentifier: 5,
} as const;

/** The call time-out (T310) of each code, in milliseconds. Code 0 is "infinite", and 15 is reserved. */
export const CALL_TIMEOUTS: readonly (number | undefined)[] = [
  undefined,
  ...[30, 45, 60, 120, 180, 240, 300, 360, 480, 600, 720, 900, 1200, 1800].map((seconds) => seconds * 1000),
];

/** The set-up phase time-out (T301, T302) of each code, in milliseconds. Code 0 is "predefined". */
export const SETUP_TIMEOUTS: readonly (number | undefined)[] = [
  undefined,
  ...[1, 2, 5, 10, 20, 30, 60].map((seconds) => seconds * 1000),
];

/** The code of the shortest time-out that is at least `milliseconds`; 0 if none is that long. */
export const timeoutCode = (timeouts: readonly (number | undefined)[], milliseconds: number): number =>
  Math.max(
    0,
    timeouts.findIndex((timeout) => timeout !== undefined && timeout >= milliseconds),
  );

const ACRONYMS = /\b(al|bic|boc|cc|cmce|itsi|la|le|lsc|mle|mm|ms|scch|sndcp|ss|ssi|tetra)\b/g;

/** `calledPartyBusy` as "called party busy". */
export const inWords = (key: string): string =>
  key
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(ACRONYMS, (acronym) => acronym.toUpperCase())
    .replace('swmi', 'SwMI');

/** Puts the values of one of the tables above into words. */
export function meaningsOf(values: Readonly<Record<string, number>>, otherwise = 'reserved'): Meaning {
  const words = new Map(Object.entries(values).map(([key, value]) => [value, inWords(key)]));
  return (value) => words.get(value) ?? otherwise;
}

/** Names values by their place in a list. */
export const oneOf =
  (...meanings: string[]): Meaning =>
  (value) =>
    meanings[value] ?? 'reserved';
