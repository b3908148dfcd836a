import { CallState, HoldState, type Bearer, type ControlOperation, type TransactionId } from '#gsm/codec';
import { HANDSET_TIMERS, type CallTimer, type HandsetTimers } from './timers.ts';

export interface HandsetCall {
  /** The handset's own number for the call, which never changes and is never used again. */
  ref: number;
  /** As the handset sends it: the flag is 0 in a call that it made. */
  readonly ti: TransactionId;
  /** The other party's number, if it is known. */
  party?: string;
  bearer: Bearer;
  /** The two dimensions of TS 24.083 2.1.5: see `CallState` and `HoldState`. */
  state: number;
  hold: number;
  /** The other party's hold, as notified. Both holds can be in force. */
  heldByOther: boolean;
  /** The user has answered, and CONNECT waits for the active call to be held or released. */
  accepted: boolean;
  /** While clearing, the cause that this side gave. */
  cause?: number;
  timer?: { readonly name: CallTimer; readonly at: number };
  /** When to ask the network for its state of the call. */
  enquireAt?: number;
  /** How often the unanswered STATUS ENQUIRY, or RELEASE, has been sent. */
  attempts: number;
}

export interface HandsetOptions {
  /** The IMSI. */
  subscriber: string;
  /** `MCC-MNC` of the network to attach to at first. Left out, the first five digits of the IMSI. */
  network?: string;
  /** Answer at once a call that finds the handset idle. A waiting call is always left to the user. */
  autoAnswer?: boolean;
  /** The SS screening indicator (TS 24.080 3.7.1): 1 by default. With 0, the network sends no notifications. */
  ssScreening?: number;
  /** How often RELEASE or STATUS ENQUIRY is sent before the handset gives up: 5 by default. */
  attempts?: number;
  timers?: Partial<HandsetTimers>;
}

export interface HandsetState {
  readonly subscriber: string;
  readonly autoAnswer: boolean;
  readonly ssScreening: number;
  readonly attempts: number;
  readonly durations: HandsetTimers;
  attached: boolean;
  /** Where the handset transmits. */
  network: string;
  area: number;
  calls: HandsetCall[];
  nextRef: number;
  /** Transaction identifiers are used in turn, so that a late message does not meet a new transaction. */
  nextTi: number;
  /** The call-independent operation that awaits its result. */
  service?: { readonly ti: TransactionId; readonly operation: ControlOperation; readonly at: number };
}

/** A handset that is switched off. An identity, count or timer that cannot be is a RangeError. */
export function createHandset(options: HandsetOptions): HandsetState {
  const { subscriber, autoAnswer = false, ssScreening = 1, attempts = 5 } = options;
  if (!/^\d{6,15}$/.test(subscriber)) throw new RangeError(`an IMSI has 6 to 15 digits, unlike "${subscriber}"`);
  if (![0, 1, 2, 3].includes(ssScreening)) throw new RangeError(`ssScreening must be 0 to 3, not ${ssScreening}`);
  if (!Number.isInteger(attempts) || attempts < 1) throw new RangeError(`attempts must be 1 or more, not ${attempts}`);
  const durations = { ...HANDSET_TIMERS, ...options.timers };
  for (const [name, duration] of Object.entries(durations)) {
    if (!(duration > 0)) throw new RangeError(`the timer ${name} must be more than 0 ms, not ${duration}`);
  }
  return {
    subscriber,
    autoAnswer,
    ssScreening,
    attempts,
    durations,
    attached: false,
    network: options.network ?? `${subscriber.slice(0, 3)}-${Number(subscriber.slice(3, 5))}`,
    area: 0,
    calls: [],
    nextRef: 1,
    nextTi: 0,
  };
}

export const isClearing = ({ state }: HandsetCall) =>
  state === CallState.disconnectRequest || state === CallState.releaseRequest;
export const isConnected = ({ state }: HandsetCall) => state === CallState.active;
export const isRinging = ({ state }: HandsetCall) => state === CallState.callReceived;
export const isActive = (call: HandsetCall) => isConnected(call) && call.hold === HoldState.idle;
export const isHeld = (call: HandsetCall) => isConnected(call) && call.hold === HoldState.callHeld;

/** Whether a call has the traffic channel, or is about to. */
export const claimsChannel = (call: HandsetCall) => !isHeld(call) && !isRinging(call) && !isClearing(call);

/** The call whose traffic channel is through-connected in both directions. Asking for a hold cuts it. */
export const throughConnected = (state: HandsetState): HandsetCall | undefined => state.calls.find(isActive);

const CONNECTED_PHASES = ['active', 'hold requested', 'held', 'retrieve requested'] as const;
export type HandsetPhase =
  'calling' | 'ringing' | 'waiting' | 'answered' | (typeof CONNECTED_PHASES)[number] | 'clearing';

/** A call as a display would show it. One that waits rings once it is the only one (GSM 03.83 1.2.1.1). */
export function phaseOf({ calls }: HandsetState, call: HandsetCall): HandsetPhase {
  if (isClearing(call)) return 'clearing';
  if (isConnected(call)) return CONNECTED_PHASES[call.hold] ?? 'active';
  if (isRinging(call)) return calls.some(isConnected) ? 'waiting' : 'ringing';
  return call.state === CallState.connectRequest ? 'answered' : 'calling';
}
