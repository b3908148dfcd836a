import type { RetrievalFailure } from '#tetra/codec';
import type { CallTimer, Floor } from '../state.ts';

export type HoldEvent =
  | { type: 'CallHeld' | 'HeldByOtherParty'; call: string; due: number }
  | { type: 'CallRetrieved' | 'RetrievedByOtherParty'; call: string; timer: CallTimer; floor?: Floor }
  /** `cause` is the code on air. */
  | { type: 'HoldRefused' | 'RetrievalRefused'; call?: string; callId: number; reason: HoldReason; cause: number }
  | { type: 'HeldCallsInterrogated'; count: number }
  | { type: 'InterrogationRefused'; reason: HoldReason };

export const holdReasons = ['maximumReached', 'notConnected', 'notSubscribed', 'rejected'] as const;

export type HoldReason = (typeof holdReasons)[number] | keyof typeof RetrievalFailure;
