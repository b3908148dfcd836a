import type { LocationRepeat } from '../move-state.ts';

export interface Renumbering {
  oldCallId: number;
  newCallId: number;
}

/** A migration ends in a location change too, and so has these as well. */
export type RoamingEvent =
  | { type: 'SubscriberRoamed'; from: number; area: number; restoreBy: number }
  | { type: 'LocationChangeStarted'; due: number }
  | { type: 'CallIdentifierKept'; call: string; identifier: number }
  | { type: 'HeldCallRenumbered' | 'CallRenumbered'; call: string; callId: number; identifier: number }
  /** `knownAs` is the identifier that the radio used. */
  | { type: 'CallRestored'; call: string; queued?: boolean; knownAs?: number }
  | { type: 'RestorationRefused'; reason: (typeof roamingReasons)[number]; cause: number }
  /** It sends nothing: there is no change to report, or no radio to report it to. */
  | { type: 'LocationChangeEnded' }
  | { type: 'LocationChangeReported'; changed: Renumbering[]; lost: number[] }
  | { type: 'LocationChangeRepeated'; changed: Renumbering[]; lost?: number[] }
  | ({ type: 'LocationRepeatScheduled' } & LocationRepeat)
  | { type: 'LocationRepeatEnded' }
  | { type: 'CallIdentifierDisowned'; call: string; callId: number };

export const roamingReasons = ['unknownIdentifier'] as const;
