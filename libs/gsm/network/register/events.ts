import type { GsmSubscription } from '#core/half-call';
import type { Location } from '../state.ts';

export const registerReasons = ['moved', 'unknownIdentity', 'withdrawn'] as const;
type Reason = (typeof registerReasons)[number];

/** In the subscriber's home network. */
type HlrEvent =
  | { type: 'SubscriberProvisioned'; subscription: GsmSubscription }
  | { type: 'SubscriberWithdrawn' }
  | { type: 'VisitRegistered'; network: string; ticket: number; registeredAt: number }
  | { type: 'VisitRefused'; network: string; reason: Reason };

/** In the network where the handset is, which may be the same. */
type VlrEvent =
  /** `heardAt`: it happened then, in a stretch of the log that a restore has lost. */
  | ({ type: 'SubscriberAttached' | 'SubscriberRoamed'; heardAt?: number } & Location)
  | { type: 'SubscriberDetached' }
  | { type: 'RegistrationRefused' | 'LocationCancelled'; reason: Reason }
  | ({ type: 'HlrAsked'; networks: string[]; ticket: number; due?: number } & Location)
  | { type: 'HlrDeclined'; network: string }
  | { type: 'SubscriberDataReceived'; home: string; subscription: GsmSubscription }
  | { type: 'MessageDeferred'; hex: string; due: number }
  | { type: 'DeferralEnded' };

export type RegisterEvent = HlrEvent | VlrEvent;
