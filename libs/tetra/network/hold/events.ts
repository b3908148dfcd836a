import type { RetrievalFailure } from '#tetra/codec';
import type { CallTimer, Floor } from '../state.ts';

/** The code of the call time-out that the radio was sent. Rows of the first release sent none. */
interface Signalled {
  call: string;
  callTimeout?: number;
}

export type HoldEvent =
  /** `knownAs` is the identifier that the radio used, if that was an old one. */
  | ({ type: 'CallHeld'; due: number; remindAt?: number; knownAs?: number } & Signalled)
  | ({ type: 'HeldByOtherParty'; due: number; remindAt?: number } & Signalled)
  | ({ type: 'CallRetrieved' | 'RetrievedByOtherParty'; timer: CallTimer; floor?: Floor } & Signalled)
  | { type: 'NotificationRepeated'; call: string }
  /** `cause` is the code on air. */
  | { type: 'HoldRefused' | 'RetrievalRefused'; call?: string; callId: number; reason: HoldReason; cause: number }
  | { type: 'HeldCallsInterrogated'; count: number }
  | { type: 'InterrogationRefused'; reason: HoldReason };

export const holdReasons = ['maximumReached', 'notConnected', 'notSubscribed', 'rejected'] as const;

export type HoldReason = (typeof holdReasons)[number] | keyof typeof RetrievalFailure;
