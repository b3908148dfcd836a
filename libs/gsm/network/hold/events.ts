import type { Talker } from '#core/half-call';
import type { CallTimer } from '../state.ts';

// Only rows of release 0.1.0 have noChannel: a handset now keeps its channel while it holds.
// prettier-ignore
export const holdReasons = [
  'alreadyHeld', 'anotherCallActive', 'noChannel', 'notConnected', 'notHeld', 'notSubscribed',
] as const;
export type HoldReason = (typeof holdReasons)[number];

/** A shuttle swaps the active and the held call: HOLD of one, then RETRIEVE of the other before `due`. */
export type HoldEvent =
  | { type: 'HoldRequested'; call: string; due: number }
  | { type: 'ShuttleAbandoned'; call: string; cause: number }
  /** In a shuttle, the call `inPlaceOf` stops being held by the same event: two are never held at once. */
  | { type: 'CallHeld'; call: string; timer: CallTimer; inPlaceOf?: string }
  | { type: 'CallRetrieved' | 'HeldByOtherParty' | 'RetrievedByOtherParty'; call: string; timer: CallTimer }
  | { type: 'HoldRefused' | 'RetrievalRefused'; call: string; reason: HoldReason; cause: number }
  | { type: 'TransmissionChanged'; call: string; talker: Talker }
  | { type: 'StatusRepeated'; call: string };
