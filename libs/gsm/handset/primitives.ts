import type { BasicService, Bearer, ControlOperation } from '#gsm/codec';

/** `call` is a call's `ref`. Left out, it is the call that the request most plainly means. */
export type HandsetRequest =
  /** `network` is by default the one that the handset is in. Calls outlive a change of area, but not of network. */
  | { type: 'attach' | 'move'; area: number; network?: string }
  /** Switches off. Its calls end with no clearing on the air. */
  | { type: 'detach' }
  /**
   * `to` is digits, with or without `+`, or a TETRA subscriber as MCC*MNC*SSI. `restricted` withholds the caller's
   * number, or if false shows it; left out, the subscription decides.
   */
  | { type: 'call'; to: string; bearer?: Bearer; restricted?: boolean }
  /** `active` is what becomes of an active call: by default it is held. */
  | { type: 'answer'; call?: number; active?: 'hold' | 'release' }
  /** `busy` is user determined user busy (UDUB); `enquire` sends STATUS ENQUIRY. */
  | { type: 'reject' | 'busy' | 'hang-up' | 'hold' | 'retrieve' | 'enquire'; call?: number }
  /** The shuttle: hold the active call and retrieve the held one. */
  | { type: 'swap' }
  /** Such as `*43#`, `#43*13#` or `*#43#`. */
  | { type: 'mmi'; code: string };

export type Notice = 'held' | 'retrieved' | 'waiting' | 'forwarded';

export type ServiceOutcome =
  /** `basicServices` are the groups that the result names; of an interrogation, those for which it is active. */
  | { success: true; active: boolean; ssStatus?: number; basicServices: BasicService[] }
  /** `error` is an `SsError`, `problem` a `Problem` and `cause` a `Cause`. */
  | { success: false; error?: number; problem?: number; cause?: number };

export type HandsetIndication =
  | { type: 'registered'; network: string; area: number }
  | { type: 'calling' | 'alerting' | 'connected' | 'held' | 'retrieved'; call: number }
  | { type: 'incoming'; call: number; party?: string; waiting: boolean }
  /** There is no cause if the answer was lost, and the outcome was learnt by enquiry. */
  | { type: 'hold-rejected' | 'retrieve-rejected'; call: number; cause?: number }
  /** The active call could not be put aside, so this one goes on waiting. */
  | { type: 'answer-failed'; call: number }
  /** What the network says of the other party. */
  | { type: 'notified'; call: number; notice: Notice }
  /** The network's answer to an enquiry: see `CallState` and `HoldState`. */
  | { type: 'status'; call: number; state: number; hold: number }
  /** Told once, when clearing begins. */
  | { type: 'released'; call: number; cause: number }
  | ({ type: 'service'; operation: ControlOperation } & ServiceOutcome)
  /** The handset cannot do that as it stands, and has sent nothing. */
  | { type: 'refused'; request: HandsetRequest['type']; reason: string }
  | { type: 'undecodable'; error: string };
