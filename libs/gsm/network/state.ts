import type { Bearer, CallState, TransactionId } from '#gsm/codec';
import type { GsmSubscription, Leg, Party, Role, Setup, Talker, Transit } from '#core/half-call';

/** The network's call states, TS 24.008 5.1.2.2. It passes through the others within one decision. */
export type Phase = keyof Pick<
  typeof CallState,
  | 'callProceeding'
  | 'callDelivered'
  | 'connectIndication'
  | 'callPresent'
  | 'callConfirmed'
  | 'callReceived'
  | 'active'
  | 'disconnectIndication'
  | 'releaseRequest'
>;

export interface CallTimer {
  name: 'setup' | 'alerting' | 't313' | 't303' | 't310' | 't301' | 't2' | 't3' | 'call' | 'held' | 't305' | 't308';
  due: number;
}

/** A STATUS ENQUIRY that has been sent `sent` times, and whose next step is `due`. */
export interface Enquiry {
  sent: number;
  due: number;
  /** The log was restored, so the handset may also differ on the hold. */
  restored?: boolean;
}

/** One party's side of a call. Its state has two dimensions (03.83 2.1): `phase`, and `shuttleBy` with `heldSince`. */
export interface HalfCall {
  call: string;
  role: Role;
  /** The value of the transaction identifier. The calling side opened it: the handset, or else the network. */
  ti: number;
  other: Party;
  leg: Leg;
  phase: Phase;
  timer: CallTimer;
  /** Offered beside another call, and not yet accepted: "Pending Ack" until it alerts, then "Waiting" (1.2.1). */
  waiting?: boolean;
  /** Kept until the answer, if the call may have to be forwarded. */
  offer?: Setup;
  /** Only in a simplex call with a TETRA radio. The calling side's is the one that counts. */
  talker?: Talker;
  /** The bearer, unless it is speech. */
  data?: Bearer;
  /** Set while the handset may have restarted, and so have forgotten the call. */
  enquiry?: Enquiry;

  /** "Hold request": timer T expires then. */
  shuttleBy?: number;
  /** "Call held". */
  heldSince?: number;
  heldByOther?: boolean;

  /** The cause with which the network began clearing, to say again in RELEASE. */
  cause?: number;
  releaseRepeated?: boolean;
}

/** An activation or deactivation of call waiting. */
export interface ControlRequest {
  ti: number;
  invokeId: number;
  operation: 'activateSS' | 'deactivateSS';
  /** Left out: all of them. */
  groups?: Bearer[];
}

export interface Location {
  area: number;
  ssScreening: number;
}

/** A visitor whom the HLR has not answered for yet. The handset cannot know that, so what it sends is kept. */
export interface Registering extends Location {
  asked: string[];
  /** When the station is told that the registration has failed. An answer that comes later still counts. */
  due?: number;
  deferred?: { messages: string[]; due: number };
}

/** All that one network knows of one IMSI: at home its HLR record, and wherever it is registered its VLR record. */
export interface Subscriber {
  subscription?: GsmSubscription;
  /** While registered here. */
  location?: Location;
  /** HLR: the VLR of another network where the subscriber is, and the request by which they registered there. */
  vlr?: { network: string; ticket: number };
  /** HLR: the time of the latest registration, here or there. */
  registeredAt?: number;
  /** VLR: the network of a visitor's HLR. */
  home?: string;
  /** VLR: names the latest UPDATE LOCATION. */
  ticket?: number;
  registering?: Registering;
  /** VLR: those that the HLR has yet to acknowledge. */
  requests: (ControlRequest & { ticket: number; due: number })[];
  calls: HalfCall[];
  transits: Transit[];
  peak: number;
}

export const initial: Subscriber = { requests: [], calls: [], transits: [], peak: 0 };

/** Higher values need the extension octet, which call control does not use (TS 24.008 10.3.2). */
export const TI_VALUES = [0, 1, 2, 3, 4, 5, 6];

export const isHeld = (half: HalfCall): boolean => half.heldSince !== undefined;

/** The call is over for the other party, and only its transaction with the handset is left. */
export const isClearing = ({ phase }: HalfCall): boolean =>
  phase === 'disconnectIndication' || phase === 'releaseRequest';

export const isAnswered = ({ phase }: HalfCall): boolean => phase === 'active' || phase === 'connectIndication';

export const isOffered = (half: HalfCall): boolean => half.role === 'called' && !isAnswered(half) && !isClearing(half);

export const liveCalls = ({ calls }: Subscriber): HalfCall[] => calls.filter((half) => !isClearing(half));

/** The call that the user is in or is making: not held, and not merely offered. There is at most one. */
export const activeCall = ({ calls }: Subscriber): HalfCall | undefined =>
  calls.find((half) => !isClearing(half) && !isHeld(half) && !isOffered(half));

/** The call that the handset means by this identifier. */
export const callOn = ({ calls }: Subscriber, { flag, value }: TransactionId): HalfCall | undefined =>
  calls.find((half) => half.ti === value && (half.role === 'called') === (flag === 1));
