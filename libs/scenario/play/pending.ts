import { CallState, HoldState } from '#gsm/codec';
import type { HandsetCall } from '#gsm/handset';
import type { RadioCall } from '#tetra/radio';
import type { TerminalState } from '../world/machine.ts';

/** The steps that ask the network for something. */
export const REQUESTS = ['call', 'hangUp', 'hold', 'retrieve', 'dial'] as const;

/** A user's request that the network has not answered, whether or not the terminal has sent it. */
export interface Pending {
  request: (typeof REQUESTS)[number];
  call?: number;
}

function ofRadio({
  phase,
  callId,
  hold,
}: Pick<RadioCall, 'phase' | 'callId' | 'hold'>): Pending['request'] | undefined {
  if (phase === 'clearing') return 'hangUp';
  if (phase === 'calling' && callId === 0) return 'call';
  if (hold === 'SS_HOLD_invoked') return 'hold';
  // A retrieval that is to be reattempted has had its answer.
  return hold.endsWith('requested') ? 'retrieve' : undefined;
}

function ofHandset({ state, hold }: HandsetCall): Pending['request'] | undefined {
  if (state === CallState.disconnectRequest) return 'hangUp';
  if (state === CallState.callInitiated) return 'call';
  if (hold === HoldState.holdRequest) return 'hold';
  return hold === HoldState.retrieveRequest ? 'retrieve' : undefined;
}

export function pendingIn(state: TerminalState): Pending[] {
  const onCalls = state.calls.flatMap((call) => {
    const request = 'ti' in call ? ofHandset(call) : ofRadio(call);
    return request ? [{ request, call: call.ref }] : [];
  });
  return 'service' in state && state.service ? [...onCalls, { request: 'dial' }] : onCalls;
}
