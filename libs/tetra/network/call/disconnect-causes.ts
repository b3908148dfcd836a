import type { Release, ReleaseReason } from '#core/half-call';
import { DisconnectCause } from '#tetra/codec';

/** The disconnect cause that goes on air for each reason. */
export const CAUSES: Record<ReleaseReason, number> = {
  userRequested: DisconnectCause.userRequested,
  busy: DisconnectCause.calledPartyBusy,
  rejected: DisconnectCause.rejectedByCalledParty,
  notReachable: DisconnectCause.calledPartyNotReachable,
  noResponse: DisconnectCause.timerExpiry,
  noAnswer: DisconnectCause.timerExpiry,
  unknownIdentity: DisconnectCause.unknownTetraIdentity,
  unknownNumber: DisconnectCause.unknownExternalIdentity,
  congestion: DisconnectCause.congestion,
  serviceNotAvailable: DisconnectCause.serviceNotAvailable,
  timerExpired: DisconnectCause.timerExpiry,
  heldTooLong: DisconnectCause.timerExpiry,
  operator: DisconnectCause.swmiRequested,
  detached: DisconnectCause.swmiRequested,
  restorationFailed: DisconnectCause.restorationFailed,
  // The cause that 5.4.4 names for these two has no code on air; this is the nearest.
  servedUserRoaming: DisconnectCause.restorationFailed,
  servedUserMigration: DisconnectCause.restorationFailed,
  unknownCall: DisconnectCause.swmiRequested,
  pathCleared: DisconnectCause.swmiRequested,
  protocolError: DisconnectCause.swmiRequested,
};

const REASONS: Partial<Record<number, ReleaseReason>> = {
  [DisconnectCause.calledPartyBusy]: 'busy',
  [DisconnectCause.rejectedByCalledParty]: 'rejected',
  [DisconnectCause.timerExpiry]: 'timerExpired',
  [DisconnectCause.restorationFailed]: 'restorationFailed',
};

/** What the other half is told of a radio's U-DISCONNECT. "Invalid call identifier" would be untrue over there. */
export const releaseFor = (value: number): Pick<Release, 'reason' | 'cause'> =>
  value === DisconnectCause.invalidCallIdentifier
    ? { reason: 'unknownCall' }
    : { reason: REASONS[value] ?? 'userRequested', cause: { kind: 'tetra', value } };

export const causeOf = ({ reason, cause }: Release): number =>
  cause?.kind === 'tetra' && cause.value < 32 ? cause.value : CAUSES[reason];
