import type { Leg, Manifest, MovingHalf, ReleaseReason, TransitEvent } from '#core/half-call';
import type { Arrival, Departure, WaitingCall, WaitingRequest } from '../move-state.ts';
import type { CallTimer } from '../state.ts';

type OldSwmiEvent =
  | { type: 'SubscriberMigratedOut'; to: string; visitor: boolean; removalDue?: boolean }
  | { type: 'RemovalConfirmed' }
  | ({ type: 'DepartureDeferred' } & Departure)
  | { type: 'CallMigratedOut'; call: string; leg: Leg; due: number }
  | { type: 'CallMigrationCompleted'; call: string; leg: string }
  | { type: 'CallMigrationFailed'; call: string; leg: string; reason: MigrationReason };

type NewSwmiEvent =
  | { type: 'SubscriberMigratedIn'; from?: string; area: number }
  | ({ type: 'CallsExpected'; due: number } & Pick<Arrival, 'from' | 'departure' | 'returns'>)
  | { type: 'ReturnDeferred'; from: string }
  | { type: 'CallsAnnounced'; manifest: Manifest; heldCallsSupported: boolean; due: number }
  /** Rows of the first release have no `waiting`. */
  | { type: 'RequestDeferred'; pdu: string; callId: number; waiting?: WaitingRequest }
  | { type: 'RequestResumed' | 'RequestDropped'; request: string; callId: number }
  | ({ type: 'IncomingCallDeferred'; call: string } & WaitingCall)
  | { type: 'IncomingCallResumed'; call: string }
  | { type: 'IncomingCallDropped'; call: string; reason: ReleaseReason }
  | { type: 'CallMigratedIn'; call: string; half: MovingHalf; leg: Leg; timer: CallTimer; restoreBy?: number }
  | { type: 'CallMigrationRefused'; call: string; callId: number; reason: MigrationReason; expected: boolean }
  | { type: 'HeldCallsLost'; callIds: number[] };

/** On the call's path between its two halves. */
export type PathEvent =
  | { type: 'PathIdentified'; call: string; path: string[] }
  | { type: 'PathJoined'; call: string; leg: Leg; trail?: string[] }
  | { type: 'ShortcutSought' | 'ShortcutNotFound'; call: string }
  | { type: 'ShortcutTaken'; call: string; leg: Leg; trail: string[]; path: string[] }
  | { type: 'LoopCleared'; call: string; leg: string }
  | { type: 'StatusRepeated'; call: string }
  | TransitEvent;

export type MigrationEvent = OldSwmiEvent | NewSwmiEvent | PathEvent;

export const migrationReasons = ['noAnswer', 'noMigrationAck', 'noRoom', 'notSupported', 'tooLate'] as const;

export type MigrationReason = (typeof migrationReasons)[number];
