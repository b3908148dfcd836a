import type { Bearer } from '#gsm/codec';
import type { Failure } from '../operations/events.ts';
import type { ControlRequest } from '../state.ts';

export const waitingReasons = ['abandoned'] as const;

/** Switching the service on and off. A call that waits is a `CallOffered` with `waiting`. */
export type WaitingEvent =
  | { type: 'CallWaitingActivated' | 'CallWaitingDeactivated'; groups: Bearer[]; active: Bearer[] }
  | { type: 'CallWaitingInterrogated'; active: Bearer[] }
  | { type: 'ControlRequested'; request: ControlRequest; ticket: number; due: number }
  | { type: 'ControlConcluded'; ticket: number; reason?: Failure | (typeof waitingReasons)[number] };
