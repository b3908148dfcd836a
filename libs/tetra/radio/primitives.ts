import type { Floor } from './state.ts';

/** EN 300 392-12-12 4.3. It governs random access, which lies below the air link, so it changes no PDU. */
type AccessPriority = 'low' | 'high' | 'emergency';

export interface CallRequest {
  type: 'call';
  /** `MCC-MNC-SSI`, or an SSI of the network that the radio is in. With `externalNumber`, the gateway. */
  to: string | number;
  externalNumber?: string;
  /** On/off hook signalling, rather than direct set-up. */
  hook?: boolean;
  duplex?: boolean;
  /** Keep the caller's identity from the called party (SS-CLIR). */
  restricted?: boolean;
  priority?: number;
}

export interface RetrieveRequest {
  type: 'RETRIEVE';
  call: number;
  via?: 'U-INFO' | 'U-TX DEMAND';
  /** Whether to try again after a temporary refusal, as by default. */
  retry?: boolean;
  accessPriority?: AccessPriority;
}

/**
 * Types in capitals are the TNSS-SAP primitives of EN 300 392-12-12 4.2.
 * `call` is a call's `ref`; left out, it is the current call, or else the only one.
 */
export type RadioRequest =
  /** `network` is by default the one that the radio is in, at first its home. */
  | { type: 'attach' | 'move'; area: number; network?: string }
  | { type: 'periodic-update' | 'detach' }
  | CallRequest
  | { type: 'answer' | 'reject' | 'hang-up' | 'talk' | 'cease'; call?: number }
  | { type: 'INVOKE'; call?: number; accessPriority?: AccessPriority }
  | RetrieveRequest
  | { type: 'INTERROGATE'; accessPriority?: AccessPriority };

/** The failure causes of 4.3. "Protocol problem" includes a request that was never answered. */
export type HoldFailure =
  | 'rejected for any reason'
  | 'not subscribed'
  | 'maximum number of calls on hold already reached'
  | 'call already cleared'
  | 'not supported'
  | 'protocol problem';

/** `code` is the failure cause as the ACK PDU had it. */
interface Failure {
  success: false;
  cause: HoldFailure;
  code?: number;
}

interface ListedCall {
  /** The reference, if the radio knows the call. */
  call?: number;
  callId: number;
  party?: string;
  externalNumber?: string;
}

export type RadioIndication =
  | { type: 'registered'; network: string; area: number }
  /** `cause` is the reject cause; there is none if the SwMI never answered. */
  | { type: 'registration-failed'; cause?: number }
  | { type: 'calling' | 'alerting' | 'connected' | 'restored'; call: number }
  | { type: 'incoming'; call: number; party?: string; externalNumber?: string }
  | { type: 'floor'; call: number; floor: Floor }
  | { type: 'renumbered'; call: number; oldCallId: number; newCallId: number }
  /** `cause` is a disconnect cause. */
  | { type: 'released'; call: number; cause: number }
  | ({ type: 'INVOKE confirm'; call: number } & ({ success: true } | Failure))
  /** After a failure with `retrying`, another confirm follows. */
  | ({ type: 'RETRIEVE confirm'; call: number } & ({ success: true } | (Failure & { retrying: boolean })))
  | ({ type: 'INTERROGATE ACK'; count: number; calls: ListedCall[] } & ({ success: true } | Failure))
  | { type: 'INFORM 1' | 'INFORM 2' | 'INFORM 3'; call: number }
  /** The radio cannot do that as it stands, and has sent nothing. */
  | { type: 'refused'; request: RadioRequest['type']; reason: string }
  | { type: 'undecodable'; error: string };
