import { canonicalItsi, homeNetwork } from '#tetra/codec';
import { lawfulDurations, type Durations } from './timers.ts';

/** EN 300 392-12-12 5.3.1.1. */
export type HoldState =
  | 'idle'
  | 'SS_HOLD_invoked'
  | 'call_on_hold'
  | 'location_change'
  | 'call_retrieve_requested'
  | 'location_change_with_retrieval_to_be_requested'
  | 'call_on_hold_with_retrieval_to_be_reattempted'
  | 'location_change_with_retrieval_requested';

/** An outgoing call is `calling` until it is connected; an incoming one is `ringing`, then `answered`. */
type CallPhase = 'calling' | 'ringing' | 'answered' | 'connected' | 'clearing';

/** The right to talk in a simplex call. */
export type Floor = 'free' | 'requested' | 'talking' | 'listening';

/** `setup` is T301, T302 or T303, by phase; `change` is the roaming or the migration timer. */
export const CALL_TIMERS = ['setup', 't306', 't308', 't310', 'invocation', 'change', 'retrieval', 'repeat'] as const;
export type CallTimer = (typeof CALL_TIMERS)[number];

/** The call identifier of a call that the SwMI has not yet named. */
export const DUMMY_CALL_ID = 0;

export interface RadioCall {
  /** The call reference: the radio's own number for the call, which never changes and is never used again. */
  ref: number;
  callId: number;
  /** The identifier before the last change, until the SwMI has answered under the new one and may give it out again. */
  formerId?: number;
  /** The identifier was given by a SwMI that the radio has left, and means nothing in this one. */
  foreignId: boolean;
  /** The other party as `MCC-MNC-SSI`, unless their identity is restricted. For an external number, the gateway. */
  party?: string;
  externalNumber?: string;
  hook: boolean;
  duplex: boolean;
  phase: CallPhase;
  /** The radio has moved, and D-CALL RESTORE has not yet come. */
  restoring: boolean;
  floor: Floor;
  /** This radio's own hold. */
  hold: HoldState;
  /** The other party's hold: both can be in force. */
  heldByOther: boolean;
  /** The latest notification of it. */
  notified?: number;
  movedWhileHeld: boolean;
  retrieval?: { via: 'U-INFO' | 'U-TX DEMAND'; retry: boolean; refusals?: number };
  /** The call time-out as last signalled; none is "infinite". */
  timeout?: number;
  /** While clearing, the disconnect cause. */
  cause?: number;
  /** How often the pending INVOKE or RETRIEVE has been sent. */
  holdAttempts: number;
  /** How often the pending U-CALL RESTORE or U-DISCONNECT has been sent. */
  callAttempts: number;
  /** When each running timer expires. */
  timers: Partial<Record<CallTimer, number>>;
}

export interface RadioOptions {
  /** `MCC-MNC-SSI`. */
  subscriber: string;
  /** Answer calls with hook signalling at once. A direct call never waits for the user. */
  autoAnswer?: boolean;
  /** How often a request is sent before the radio gives up: 5 by default. */
  attempts?: number;
  timers?: Partial<Durations>;
}

/** `afresh` is made to be rid of calls whose clearing was never answered. */
export type UpdateKind = 'attach' | 'afresh' | 'roaming' | 'migrating' | 'periodic' | 'demand';

export interface RadioState {
  readonly subscriber: string;
  readonly autoAnswer: boolean;
  readonly attempts: number;
  readonly durations: Durations;
  registration: 'detached' | 'registering' | 'registered';
  /** Where the radio transmits. */
  network: string;
  area: number;
  /** The location update that awaits its answer. After D-LOCATION UPDATE PROCEEDING it is in its second round. */
  update?: { kind: UpdateKind; secondRound: boolean; attempts: number; t351: number };
  calls: RadioCall[];
  nextRef: number;
  /** What LOCATION CHANGE has reported since the last move, so that a repeat has no effect. */
  reported: { oldCallId: number; newCallId?: number }[];
  /** The radio gave up a call without the SwMI's word, so the SwMI may still keep it. */
  abandonedCalls: boolean;
  /** INTERROGATE is unanswered. It has no timer, but is sent again after a move. */
  interrogating?: boolean;
}

/** A radio that is switched off. An identity, count or timer that cannot be is a RangeError. */
export function createRadio({ subscriber, autoAnswer = false, attempts = 5, timers }: RadioOptions): RadioState {
  if (!Number.isInteger(attempts) || attempts < 1) throw new RangeError(`attempts must be 1 or more, not ${attempts}`);
  const itsi = canonicalItsi(subscriber);
  return {
    subscriber: itsi,
    autoAnswer,
    attempts,
    durations: lawfulDurations(timers),
    registration: 'detached',
    network: homeNetwork(itsi),
    area: 0,
    calls: [],
    nextRef: 1,
    reported: [],
    abandonedCalls: false,
  };
}

export const isHeld = ({ phase, hold }: RadioCall): boolean =>
  phase === 'connected' && hold !== 'idle' && hold !== 'SS_HOLD_invoked';

/** The calls that this radio has put on hold. */
export const heldCalls = (state: RadioState): RadioCall[] => state.calls.filter(isHeld);

/** The call that is being set up, or is connected and not held by this radio. */
export const currentCall = (state: RadioState): RadioCall | undefined =>
  state.calls.find((call) => call.phase !== 'clearing' && !isHeld(call));
