import type { Context } from '#core/engine';
import { duration, type Party, TIMERS } from '#core/half-call';
import { SETUP_TIMEOUTS, timeoutCode } from '#tetra/codec';
import { type TetraDecision, transmit } from '../decision.ts';
import type { HalfCall } from '../state.ts';

// A GSM network may take longer over a call than TETRA does, above all if it forwards it. So a radio that calls a
// telephone waits as long as a handset would. It cannot be told a longer time than a minute, and is told again in time.

type Phase = 'setup' | 'alerting';

const LONGEST_SIGNALLED = 60_000;
const TOLD_EVERY = 45_000;

const usual = (kind: keyof typeof TIMERS, phase: Phase): number => TIMERS[kind][phase].default ?? Infinity;

/** An operator who has shortened the timer is taken to mean it for the gateway too. */
const waitsAsGsm = (context: Context, called: Party, phase: Phase): boolean =>
  called.number !== undefined && duration(context, phase) >= usual('tetra', phase);

/** When the caller's timer for a phase that begins now first expires. */
export const setupDue = (context: Context, called: Party, phase: Phase): number =>
  context.at + (waitsAsGsm(context, called, phase) ? TOLD_EVERY : duration(context, phase));

/** The code of the set-up phase time-out element. */
export const setupTimeout = (context: Context, called: Party, phase: Phase): number =>
  timeoutCode(SETUP_TIMEOUTS, waitsAsGsm(context, called, phase) ? LONGEST_SIGNALLED : duration(context, phase));

/** EN 300 392-2 14.5.1.1.2: D-INFO starts the radio's T302 afresh. Returns whether the call goes on. */
export function prolongSetup(d: TetraDecision, { call, callId, role, other, timer }: HalfCall): boolean {
  const { context } = d;
  const { name, due = context.at } = timer;
  if (role !== 'calling' || name === 'call' || name === 'held' || !waitsAsGsm(context, other, name)) return false;
  const until = timer.until ?? due - TOLD_EVERY + usual('gsm', name);
  if (context.at >= until) return false;
  d.record({ type: 'SetupProlonged', call, due: Math.min(until, context.at + TOLD_EVERY), until });
  transmit(d, { pdu: 'D-INFO', callId, setupTimeout: setupTimeout(context, other, name) });
  return true;
}
