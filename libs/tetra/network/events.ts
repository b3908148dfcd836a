import type { Leg, Manifest, MovingHalf, Party, ReleaseReason, TransitEvent } from '#core/half-call';
import type { Reason } from './reasons.ts';
import type { CallTimer, DeferredRequest, Departure, Floor, LocationUpdate, Subscription } from './state.ts';

/** What a half-call starts with. `due` ends its set-up. */
export interface NewCall {
  call: string;
  callId: number;
  other: Party;
  leg: Leg;
  path: string[];
  duplex: boolean;
  basicService: number;
  talker: Floor['talker'];
  due: number;
}

export interface Renumbering {
  oldCallId: number;
  newCallId: number;
}

export type CallEvent =
  | ({ type: 'CallInitiated' | 'CallOffered' } & NewCall)
  | { type: 'CallAlerted'; call: string; leg: Leg; due: number }
  | { type: 'CallConnected'; call: string; leg: Leg; path: string[]; duplex: boolean; due: number }
  | { type: 'CallHeld' | 'HeldByOtherParty'; call: string; due: number }
  | { type: 'CallRetrieved' | 'RetrievedByOtherParty'; call: string; timer: CallTimer; floor?: Floor }
  | { type: 'TransmissionChanged'; call: string; floor: Floor }
  | { type: 'CallIdentifierKept'; call: string; identifier: number }
  | { type: 'HeldCallRenumbered' | 'CallRenumbered'; call: string; callId: number; identifier: number }
  | { type: 'CallRestored'; call: string }
  | { type: 'PathIdentified'; call: string; path: string[] }
  | { type: 'PathJoined'; call: string; leg: Leg }
  | {
      type: 'CallCleared';
      call: string;
      callId: number;
      reason: ReleaseReason;
      by: 'user' | 'otherSide' | 'network';
      /** The radio is to learn of it from LOCATION CHANGE. */
      lost?: boolean;
      unsupported?: boolean;
    };

export type MobilityEvent =
  | { type: 'SubscriberProvisioned' | 'ProfileReceived'; subscription: Subscription }
  | { type: 'SubscriberWithdrawn' | 'SubscriberDetached'; visitor: boolean }
  | { type: 'SubscriberAttached'; area: number }
  | { type: 'SubscriberRoamed'; from: number; area: number; restoreBy: number }
  | { type: 'SubscriberMigratedIn'; from?: string; area: number }
  | { type: 'SubscriberMigratedOut'; to: string; visitor: boolean }
  | ({ type: 'RegistrationStarted'; due: number } & LocationUpdate)
  | { type: 'HomeSwmiAsked'; home: string }
  | { type: 'RegistrationRefused'; reason: Reason; cause: number }
  | { type: 'VisitRegistered'; network: string; registeredAt: number }
  | { type: 'VisitEnded'; network: string };

export type LocationChangeEvent =
  | { type: 'LocationChangeStarted'; due: number }
  | { type: 'CallsExpected'; from: string; due: number }
  | { type: 'CallsAnnounced'; manifest: Manifest; heldCallsSupported: boolean; due: number }
  | ({ type: 'RequestDeferred' } & DeferredRequest)
  | { type: 'CallMigratedIn'; call: string; half: MovingHalf; leg: Leg; timer: CallTimer; restoreBy?: number }
  | { type: 'CallMigrationRefused'; call: string; callId: number; reason: Reason; expected: boolean }
  | { type: 'HeldCallsLost'; callIds: number[] }
  | ({ type: 'DepartureDeferred' } & Departure)
  /** `LocationChangeEnded` sends nothing: there is no change to report, or no radio to report it to. */
  | { type: 'LocationChangeEnded' }
  | { type: 'LocationChangeReported'; changed: Renumbering[]; lost: number[] }
  | { type: 'CallMigratedOut'; call: string; leg: Leg; due: number }
  | { type: 'CallMigrationCompleted'; call: string; leg: string }
  | { type: 'CallMigrationFailed'; call: string; leg: string; reason: Reason };

/** These leave the state as it is. `cause` is the code on air. */
type Remark =
  | { type: 'HoldRefused' | 'RetrievalRefused'; call?: string; callId: number; reason: Reason; cause: number }
  | { type: 'CallRefused' | 'RestorationRefused'; call?: string; reason: Reason; cause?: number }
  | { type: 'TransmissionRefused' | 'InterrogationRefused' | 'PduRefused'; call?: string; reason: Reason }
  | { type: 'VisitRefused'; network: string; reason: Reason }
  | { type: 'AnswerRepeated'; call?: string; to: string }
  | { type: 'HeldCallsInterrogated'; count: number }
  | { type: 'LocationChangeRepeated'; changed: Renumbering[] }
  | { type: 'LocationConfirmed' | 'RegistrationDemanded' }
  | { type: 'ProfileAccepted'; network: string; holdSupported: boolean }
  | { type: 'StatusRepeated'; call: string };

export type TetraEvent = CallEvent | MobilityEvent | LocationChangeEvent | TransitEvent | Remark;
