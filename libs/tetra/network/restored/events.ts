import type { RestoredEvent } from '#core/half-call';

export type RecoveryEvent =
  | RestoredEvent
  | { type: 'CallEnquired'; call: string }
  /** `heardAt` is left out if the station has no later news than the last registration. */
  | { type: 'TerminalRecalled'; station: string; area?: number; heardAt?: number; callIds: number[] }
  | { type: 'WhereaboutsChecked'; network: string }
  | { type: 'RadioSought' };
