import { type ReleaseReason, releaseReason } from '#core/half-call';
import { DisconnectCause, RejectCause, RetrievalFailure } from '#tetra/codec';

// prettier-ignore
const OWN = [
  'actionNotSupported', 'functionNotSupported', 'groupsNotSupported', 'maximumReached', 'noMigrationAck', 'noRoom',
  'notConnected', 'notSubscribed', 'notSupported', 'onHold', 'ssNotSupported', 'superseded',
  'tooLate',
] as const;

const CODED = { ...DisconnectCause, ...RejectCause, ...RetrievalFailure };

/** What an event may give as its `reason`: a release's, the name of a code on the air, or a word of our own. */
export type Reason = ReleaseReason | keyof typeof CODED | (typeof OWN)[number];

export const reasons: string[] = [...new Set([...releaseReason.options, ...Object.keys(CODED), ...OWN])].sort();
