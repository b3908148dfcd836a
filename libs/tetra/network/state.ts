import type { Leg, Party, Role, Talker, Transit } from '#core/half-call';
import type { Group, GroupRequest } from './groups/group.ts';
import type { DeferredRequest, LocationChange, LocationRepeat, WaitingCall, WaitingRequest } from './move-state.ts';

export interface Subscription {
  hold: boolean;
  /** Left out: the network's default. */
  maxHeld?: number;
}

/** The right to talk in a simplex call. The calling side decides `talker`, and alone keeps `otherDemanding`. */
export interface Floor {
  talker: Talker;
  /** This side's user talks, or wants to. */
  demanding: boolean;
  otherDemanding: boolean;
}

export interface CallTimer {
  name: 'setup' | 'alerting' | 'call' | 'held';
  /** Left out: `timers.call` is infinite. */
  due?: number;
  /** In a set-up that has been prolonged: when it ends for good. */
  until?: number;
}

/** One party's side of an individual call. */
export interface HalfCall {
  call: string;
  role: Role;
  other: Party;
  leg: Leg;
  /** The SwMIs from here to the other half, as far as they have been identified. */
  path: string[];
  /** The legs beyond `leg` that this subscriber's migrations have left, nearest first. */
  trail?: string[];
  /** Within one commit: the other party's side has been asked for a shortcut. */
  seeksShortcut?: boolean;
  phase: 'setup' | 'alerting' | 'connected';
  duplex: boolean;
  basicService: number;
  floor: Floor;
  timer: CallTimer;
  /** With `timers.talk`: when this side's turn to talk ends. */
  turnEnds?: number;
  /** The radio was refused speech, or not told who talks, because of a hold or for want of a channel. */
  suspended?: boolean;
  /** It is restored without a channel, and waits for one. */
  queued?: boolean;

  /** The call identifier that the radio knows. */
  callId: number;
  /** The one that the call has in the present area. After a move it differs, or is missing, until the radio is told. */
  identifier?: number;
  /** `callId` is another SwMI's. */
  foreign?: boolean;
  /** What the radio knew it by before, in case it missed the change. */
  formerIds: number[];
  /** When it was given the identifier of a call that had only just ended. */
  reusedAt?: number;
  /** When the radio last said that it knows no call by `callId`. */
  disownedAt?: number;

  heldSince?: number;
  everHeld: boolean;
  heldByOther: boolean;
  /** The other party's present hold began while the call was active here, and this side has retrieved nothing since. */
  interrupted?: boolean;
  /** When the radio was last sent a successful RETRIEVE ACK. */
  retrievedAt?: number;
  /** When it was last notified of the other party's hold or retrieval. */
  notifiedAt?: number;
  /** During a hold: when to tell the radio again that its call time-out is suspended. */
  remindAt?: number;
  /** After a move, a call that is not held has no channel until U-CALL RESTORE comes, by this time. */
  restoreBy?: number;
  /**
   * The D-CONNECT of a caller, who gives the call up unless it comes `by` then. It is `owed` if the call was answered
   * before it was restored: a radio that has given the call up could take it for its next call's.
   */
  connect?: { hook: boolean; by?: number; owed?: boolean };
  /** It has changed SwMI, and the other half has had no CALL RESTORATION since. */
  migrated?: boolean;
}

export interface ClearedCall {
  callId: number;
  everHeld: boolean;
  /** A radio that missed the change of identifier has missed the release too. */
  formerIds?: number[];
  /** When the radio was told, if it was to be; and the disconnect cause. */
  toldAt?: number;
  cause?: number;
  /** It was withdrawn in its set-up or by a migration, so a PDU for it may still be under way. */
  withdrawn?: boolean;
  /** This side's user cleared it. */
  byUser?: boolean;
  /** It was lost because this SwMI lacks the procedure that would have kept it (5.4.1.2.2 note 1). */
  unsupported?: boolean;
}

export type RetrievalPdu = 'U-INFO' | 'U-TX DEMAND';

/** The part of a call's path that a shortcut has made needless, until PATH CLEARING is due. */
type Loop = Pick<HalfCall, 'call' | 'role' | 'leg'>;

export interface LocationUpdate {
  area: number;
  updateType: number;
  /** What the radio asks for besides. */
  asks?: { energySavingMode?: number; groups?: GroupRequest };
}

/** The held-calls aggregate: all that one SwMI knows of one subscriber. */
export interface Subscriber {
  /** At home, as provisioned; in a visited SwMI, the home's profile. */
  subscription?: Subscription;
  /** While registered here. */
  area?: number;
  /** At home: where the subscriber is registered instead. */
  visiting?: string;
  /** At home: the time of the latest registration, here or there. */
  registeredAt?: number;
  /** When the radio was last told to register because of a restore. */
  soughtAt?: number;
  /** The calls that a station last recalled after a restore. The radio may have taken them to another. */
  recalled?: { at: number; callIds: number[] };
  /** A visitor between the first demand and the home SwMI's answer. */
  registering?: LocationUpdate & { due: number; vassi?: number; askedAt?: number; requests?: DeferredRequest[] };
  /** While registered here. */
  groups?: Group[];
  /** The end of a visitor's last stay is known here, and the home SwMI's REMOVE SUBSCRIBER for it is still to come. */
  removalDue?: boolean;
  locationChange?: LocationChange;
  locationRepeat?: LocationRepeat;
  waiting?: WaitingRequest[];
  waitingCall?: WaitingCall;
  calls: HalfCall[];
  transits: Transit[];
  loops?: Loop[];
  /** The latest last. */
  cleared: ClearedCall[];
  peak: number;
}

export const initial: Subscriber = { calls: [], transits: [], cleared: [], peak: 0 };

/** The count of calls on hold has three bits (5.2.2.15). */
export const MOST_HELD = 7;

export const isHeld = (half: HalfCall): boolean => half.heldSince !== undefined;

/** By either party. */
export const isOnHold = (half: HalfCall): boolean => isHeld(half) || half.heldByOther;

export const heldCalls = (state: Subscriber): HalfCall[] => state.calls.filter(isHeld);

/** The call that is connected, or being set up, and not held. There is at most one. */
export const activeCall = (state: Subscriber): HalfCall | undefined => state.calls.find((half) => !isHeld(half));

/** Whether the radio has yet to be told the call's identifier in the present area. */
export const isUnreported = (half: HalfCall): boolean => half.foreign === true || half.identifier !== half.callId;

/** The call that the radio knows by this identifier. One from another SwMI may clash with a new call's, and yields. */
export const callNamed = ({ calls }: Subscriber, callId: number): HalfCall | undefined =>
  calls.find((half) => half.callId === callId && !half.foreign) ?? calls.find((half) => half.callId === callId);

/** The same, or the call that it knew by this identifier if it has missed the change. */
export const callMeant = (state: Subscriber, callId: number): HalfCall | undefined =>
  callNamed(state, callId) ?? state.calls.find((half) => half.formerIds.includes(callId));

export const clearedNamed = ({ cleared }: Subscriber, callId: number): ClearedCall | undefined =>
  cleared.find((call) => call.callId === callId) ?? cleared.findLast((call) => call.formerIds?.includes(callId));
