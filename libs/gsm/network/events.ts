import type { Bearer } from '#gsm/codec';
import type { GsmSubscription, Leg, ReleaseReason, Talker, TransitEvent } from '#core/half-call';
import type { Reason } from './reasons.ts';
import type { CallTimer, ControlRequest, HalfCall, Location } from './state.ts';

type NewCall = Pick<HalfCall, 'call' | 'ti' | 'other' | 'leg' | 'timer' | 'waiting' | 'offer' | 'talker'>;

export type Condition = keyof NonNullable<GsmSubscription['forwarding']>;

/** `timer` replaces the one that the call had. */
export type HalfCallEvent =
  | { type: 'CallConfirmed' | 'ConnectionAcknowledged'; call: string; timer: CallTimer }
  | { type: 'CallAlerted'; call: string; leg: Leg; timer: CallTimer; waiting?: boolean }
  | { type: 'CallConnected'; call: string; leg: Leg; timer: CallTimer; talker?: Talker }
  | { type: 'HoldRequested'; call: string; due: number }
  | { type: 'ShuttleAbandoned'; call: string; cause: number }
  /** In a shuttle, the call `inPlaceOf` stops being held by the same event: two are never held at once. */
  | { type: 'CallHeld'; call: string; timer: CallTimer; inPlaceOf?: string }
  | { type: 'CallRetrieved' | 'HeldByOtherParty' | 'RetrievedByOtherParty'; call: string; timer: CallTimer }
  | { type: 'TransmissionChanged'; call: string; talker: Talker }
  | { type: 'ReleaseRequested' | 'ReleaseRepeated'; call: string; timer: CallTimer; cause?: number };

export type CallEvent =
  | HalfCallEvent
  | ({ type: 'CallInitiated' | 'CallOffered'; bearer: Bearer } & NewCall)
  /** With a `timer`, the transaction goes on until the handset has answered; without, it ends here. */
  | {
      type: 'CallCleared';
      call: string;
      reason: ReleaseReason;
      by: 'user' | 'otherSide' | 'network';
      cause?: number;
      timer?: CallTimer;
    }
  | { type: 'TransactionEnded'; call: string; reason?: 'timerExpired' }
  | { type: 'ForwardedCallArrived'; call: string; leg: Leg };

export type RegisterEvent =
  | { type: 'SubscriberProvisioned'; subscription: GsmSubscription }
  | { type: 'CallWaitingActivated' | 'CallWaitingDeactivated'; groups: Bearer[]; active: Bearer[] }
  | { type: 'SubscriberWithdrawn' | 'SubscriberDetached' }
  | ({ type: 'SubscriberAttached' | 'SubscriberRoamed' } & Location)
  | { type: 'VisitRegistered'; network: string; ticket: number; registeredAt: number }
  | ({ type: 'HlrAsked'; networks: string[]; ticket: number } & Location)
  | { type: 'HlrDeclined'; network: string }
  | { type: 'SubscriberDataReceived'; home: string; subscription: GsmSubscription }
  | { type: 'LocationCancelled'; reason: Reason }
  | { type: 'MessageDeferred'; hex: string; due: number }
  | { type: 'DeferralEnded' }
  | { type: 'ControlRequested'; request: ControlRequest; ticket: number; due: number }
  | { type: 'ControlConcluded'; ticket: number; reason?: Reason };

/** These leave the state as it is. `cause` is the code on air. */
type Remark =
  | { type: 'HoldRefused' | 'RetrievalRefused'; call: string; reason: Reason; cause: number }
  | { type: 'CallRefused' | 'PduRefused'; call?: string; reason: Reason; cause?: number }
  | { type: 'CallForwarded'; call: string; reason: Condition; to: string }
  | { type: 'StatusReported' | 'StatusRepeated'; call: string }
  | { type: 'OperationRefused'; call?: string; reason: Reason }
  | { type: 'CallWaitingInterrogated'; active: Bearer[] }
  | { type: 'RegistrationRefused'; reason: Reason }
  | { type: 'VisitRefused'; network: string; reason: Reason };

export type GsmEvent = CallEvent | RegisterEvent | TransitEvent | Remark;
