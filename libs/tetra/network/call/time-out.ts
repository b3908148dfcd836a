import type { Context } from '#core/engine';
import { start } from '#core/half-call';
import { CALL_TIMEOUTS, timeoutCode } from '#tetra/codec';
import type { CallTimer, HalfCall } from '../state.ts';

// The radios run the call time-out too, as T310, and change it only when told to (EN 300 392-2 14.5.1.2.2 d).

export const INFINITE = 0;
const SHORTEST_T310 = 30_000;
/** How long before the radio's T310 would expire it is reminded. */
const REMINDER_LEAD = 5000;

/** The half-call's timer as it starts now. */
export function restartTimer(context: Context, onHold: boolean): CallTimer {
  if (onHold) return start(context, 'held');
  return context.settings.timers.call === undefined ? { name: 'call' } : start(context, 'call');
}

/** The code of the call time-out element. */
export function callTimeout({ settings: { timers } }: Context, onHold = false): number {
  return onHold || timers.call === undefined ? INFINITE : timeoutCode(CALL_TIMEOUTS, timers.call);
}

/** The elements of D-INFO or D-CALL RESTORE that start T310 afresh, or suspend it. */
export const resetT310 = (context: Context, onHold: boolean) => ({
  resetCallTimeout: true,
  callTimeout: callTimeout(context, onHold),
});

/** For a call that goes on hold now: the time by which a radio that misses this has to be told again. */
export function reminderFor({ at, settings }: Context, { timer, connect }: HalfCall): number | undefined {
  // One that has missed D-CONNECT still runs its set-up timer instead.
  if (connect?.by !== undefined && connect.by > at) return Math.max(at, connect.by - REMINDER_LEAD);
  if (timer.name !== 'call' || timer.due === undefined) return undefined;
  const t310Due = timer.due + Math.max(0, SHORTEST_T310 - (settings.timers.call ?? Infinity));
  return Math.max(at, t310Due - REMINDER_LEAD);
}
