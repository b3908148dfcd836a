import type { RestoredEvent } from '#core/half-call';

export type RecoveryEvent =
  | RestoredEvent
  /** `heardAt` is left out if the station has no later news than the last registration. */
  | { type: 'TerminalRecalled'; station: string; area?: number; heardAt?: number }
  | { type: 'WhereaboutsChecked' | 'VisitEnded'; network: string };
