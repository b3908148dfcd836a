import type { Leg, LossReason, Party, ReleaseReason } from '#core/half-call';
import type { DisconnectCause } from '#tetra/codec';
import type { Floor, HalfCall } from '../state.ts';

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
  /** Its identifier named a call that has only just ended, for want of another. */
  reused?: boolean;
}

export type CallEvent =
  | ({ type: 'CallInitiated' | 'CallOffered' } & NewCall)
  | { type: 'CallAlerted'; call: string; leg: Leg; due: number }
  | { type: 'SetupProlonged'; call: string; due: number; until: number }
  | {
      type: 'CallConnected';
      call: string;
      leg: Leg;
      path: string[];
      duplex: boolean;
      due?: number;
      answeredBy?: string;
      connect?: HalfCall['connect'];
    }
  /** `cause` is the code on air. */
  | { type: 'CallRefused'; call?: string; reason: ReleaseReason | keyof typeof DisconnectCause; cause?: number }
  | { type: 'TransmissionChanged'; call: string; floor: Floor }
  | { type: 'TransmissionTimed'; call: string; due: number }
  | { type: 'TransmissionTimedOut' | 'TransmissionSuspended' | 'TransmissionResumed'; call: string }
  | { type: 'ChannelAssigned' | 'ConnectionSignalled' | 'CallTimeoutSignalled'; call: string }
  | { type: 'TransmissionRefused'; call: string; reason: (typeof callReasons)[number] }
  | {
      type: 'CallCleared';
      call: string;
      callId: number;
      reason: ReleaseReason | LossReason;
      by: 'user' | 'otherSide' | 'network';
      /** The radio is to learn of it from LOCATION CHANGE. */
      lost?: boolean;
      unsupported?: boolean;
      /** The disconnect cause, if the radio is told. Rows of the first release have none. */
      cause?: number;
    };

export const callReasons = ['notConnected', 'onHold'] as const;
