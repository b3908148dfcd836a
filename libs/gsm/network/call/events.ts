import type { Bearer } from '#gsm/codec';
import type { Leg, LossReason, ReleaseReason, Talker } from '#core/half-call';
import type { CallTimer, HalfCall } from '../state.ts';

export const callReasons = ['anotherCallActive', 'invalidNumber', 'noEmergencyNumber', 'notRegistered'] as const;
export type CallReason = ReleaseReason | (typeof callReasons)[number];

type NewCall = Pick<HalfCall, 'call' | 'ti' | 'other' | 'leg' | 'timer' | 'waiting' | 'offer' | 'talker' | 'data'>;

/** `timer` replaces the one that the call had. `cause` is the code sent to the handset. */
export type CallEvent =
  | ({ type: 'CallInitiated' | 'CallOffered'; bearer: Bearer; emergency?: true } & NewCall)
  | { type: 'CallRefused'; call?: string; reason: CallReason; cause?: number }
  | { type: 'CallConfirmed' | 'ConnectionAcknowledged'; call: string; timer: CallTimer }
  | { type: 'CallAlerted'; call: string; leg: Leg; timer: CallTimer; waiting?: boolean }
  | { type: 'CallConnected'; call: string; leg: Leg; timer: CallTimer; talker?: Talker; answeredBy?: string }
  | { type: 'DtmfRefused' | 'DtmfStopped' | 'BearerKept'; call: string }
  | { type: 'ModificationRefused'; call: string; bearer: Bearer }
  /** With a `timer`, the transaction goes on until the handset has answered; without, it ends here. */
  | {
      type: 'CallCleared';
      call: string;
      reason: ReleaseReason | LossReason;
      by: 'user' | 'otherSide' | 'network';
      cause?: number;
      timer?: CallTimer;
    }
  | { type: 'ReleaseRequested' | 'ReleaseRepeated'; call: string; timer: CallTimer; cause?: number }
  | { type: 'TransactionEnded'; call: string; reason?: 'timerExpired' };
