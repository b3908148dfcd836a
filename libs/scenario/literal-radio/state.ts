import { homeNetwork } from '#tetra/codec';

/** In milliseconds. Where a standard gives a range, this is the end that is hardest on the SwMI. */
export const TIMERS = {
  // EN 300 392-2 14.6 and 16.11.1.1.
  t301: 30_000,
  t302: 60_000,
  t303: 60_000,
  t306: 4000,
  t308: 4000,
  t311: 300_000,
  t351: 10_000,
  // EN 300 392-12-12 5.7.
  invocation: 5000,
  retrieval: 5000,
  migrationChange: 15_000,
  /** Layer 2 sends a PDU again that was not acknowledged. The air link has none, so the radio does that once. */
  resend: 2000,
};

/** How often a location update, INVOKE or RETRIEVE is sent in one area. */
export const ATTEMPTS = 4;

export const DUMMY_CALL_ID = 0;

/**
 * `setup` is T301, T302 or T303, `request` the invocation or the retrieval timer, and `change` the migration timer.
 * The roaming timer is left out: nothing has to wait for it, and its expiry changes nothing.
 */
export type Timer = 'setup' | 't306' | 't308' | 't310' | 't311' | 'request' | 'change' | 'resend';

export interface LiteralCall {
  ref: number;
  callId: number;
  party?: string;
  externalNumber?: string;
  hook: boolean;
  duplex: boolean;
  restricted?: boolean;
  phase: 'calling' | 'ringing' | 'answered' | 'connected' | 'clearing';
  /** EN 300 392-12-12 5.3.1.1. Its location change states are these, with `migrated` set. */
  hold: 'idle' | 'SS_HOLD_invoked' | 'call_on_hold' | 'call_retrieve_requested';
  heldByOther: boolean;
  /** From a move until D-CALL RESTORE. */
  restoring?: boolean;
  /** From a migration until the new SwMI names the call. */
  migrated?: boolean;
  /** It has the right to talk, or has asked for it. */
  transmits?: boolean;
  retrievalPdu?: 'U-INFO' | 'U-TX DEMAND';
  attempts: number;
  /** The code of T310, as last signalled. */
  callTimeout: number;
  cause?: number;
  timers: Partial<Record<Timer, number>>;
}

export interface LiteralState {
  readonly subscriber: string;
  readonly autoAnswer: boolean;
  registration: 'detached' | 'registering' | 'registered';
  network: string;
  area: number;
  update?: Readonly<{
    kind: 'itsiAttach' | 'roaming' | 'migrating' | 'periodic' | 'demand';
    secondRound: boolean;
    attempts: number;
    t351: number;
  }>;
  calls: LiteralCall[];
  nextRef: number;
}

export const createLiteralRadio = (options: { subscriber: string; autoAnswer?: boolean }): LiteralState => ({
  subscriber: options.subscriber,
  autoAnswer: options.autoAnswer ?? false,
  registration: 'detached',
  network: homeNetwork(options.subscriber),
  area: 0,
  calls: [],
  nextRef: 1,
});

export const isOnHold = ({ hold }: LiteralCall): boolean =>
  hold === 'call_on_hold' || hold === 'call_retrieve_requested';

export const callInUse = ({ calls }: LiteralState): LiteralCall | undefined =>
  calls.find((call) => call.phase !== 'clearing' && !isOnHold(call));
