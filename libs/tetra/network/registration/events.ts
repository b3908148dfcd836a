import type { RejectCause } from '#tetra/codec';
import type { LocationUpdate, Subscription } from '../state.ts';

export type RegistrationEvent =
  | { type: 'SubscriberProvisioned' | 'ProfileReceived'; subscription: Subscription }
  | { type: 'SubscriberWithdrawn' | 'SubscriberDetached'; visitor: boolean }
  | { type: 'SubscriberAttached'; area: number }
  | { type: 'LocationConfirmed' | 'RegistrationDemanded' | 'EnergySavingAnswered' }
  | ({ type: 'RegistrationStarted'; due: number; vassi?: number } & LocationUpdate)
  | { type: 'RegistrationRepeated'; due: number }
  | { type: 'HomeSwmiAsked'; home: string; asks?: LocationUpdate['asks'] }
  /** `cause` is the code on air. */
  | { type: 'RegistrationRefused'; reason: keyof typeof RejectCause; cause: number }
  | { type: 'VisitRegistered'; network: string; registeredAt: number }
  | { type: 'VisitRefused'; network: string; reason: (typeof registrationReasons)[number] }
  | { type: 'VisitEnded'; network: string }
  | { type: 'ProfileAccepted'; network: string; holdSupported: boolean };

export const registrationReasons = ['superseded', 'unknownIdentity'] as const;
