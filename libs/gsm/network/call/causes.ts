import { Cause } from '#gsm/codec';
import type { Release, ReleaseReason } from '#core/half-call';

/** The cause that goes on air for each reason. */
export const CAUSES: Record<ReleaseReason, number> = {
  userRequested: Cause.normalClearing,
  busy: Cause.userBusy,
  rejected: Cause.callRejected,
  notReachable: Cause.noUserResponding,
  noResponse: Cause.noUserResponding,
  noAnswer: Cause.noAnswer,
  unknownIdentity: Cause.unassignedNumber,
  unknownNumber: Cause.unassignedNumber,
  congestion: Cause.noChannelAvailable,
  serviceNotAvailable: Cause.serviceNotAvailable,
  timerExpired: Cause.recoveryOnTimerExpiry,
  heldTooLong: Cause.recoveryOnTimerExpiry,
  operator: Cause.normalUnspecified,
  detached: Cause.destinationOutOfOrder,
  restorationFailed: Cause.temporaryFailure,
  servedUserRoaming: Cause.temporaryFailure,
  servedUserMigration: Cause.temporaryFailure,
  unknownCall: Cause.temporaryFailure,
  pathCleared: Cause.temporaryFailure,
  protocolError: Cause.protocolError,
};

/** What the other half is told of a handset's first clearing message. `offered`: the user had yet to answer. */
export function releaseFor(value: number, offered: boolean): Pick<Release, 'reason' | 'cause'> {
  if (value === Cause.recoveryOnTimerExpiry) return { reason: 'timerExpired' };
  // These causes report a fault in this handset's signalling, so the other party is not sent them.
  if (value === Cause.invalidTransactionIdentifier) return { reason: 'unknownCall' };
  if (value >= Cause.semanticallyIncorrectMessage && value <= Cause.protocolError) return { reason: 'protocolError' };
  const refusal = value === Cause.userBusy ? 'busy' : 'rejected';
  return { reason: offered ? refusal : 'userRequested', cause: { kind: 'gsm', value } };
}

export const causeOf = ({ reason, cause }: Release): number => (cause?.kind === 'gsm' ? cause.value : CAUSES[reason]);
