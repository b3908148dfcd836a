import { SsError } from '#gsm/codec';
import { type ReleaseReason, releaseReason } from '#core/half-call';

// prettier-ignore
const OWN = [
  'abandoned', 'alreadyHeld', 'anotherCallActive', 'invalidMessage', 'invalidNumber', 'invalidTransaction', 'moved',
  'noChannel', 'noReply', 'notConnected', 'notHeld', 'notRegistered', 'notSubscribed', 'notSupported',
  'unknownMessage', 'unknownTransaction', 'withdrawn', 'wrongState',
] as const;

/** What an event may give as its `reason`: a release's, the name of a code on the air, or a word of our own. */
export type Reason = ReleaseReason | keyof typeof SsError | (typeof OWN)[number];

export const reasons: string[] = [...new Set([...releaseReason.options, ...Object.keys(SsError), ...OWN])].sort();
