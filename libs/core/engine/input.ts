/** A layer-3 message. TETRA's has its true length in `bits`. */
export interface AirMessage {
  hex: string;
  bits?: number;
}

/** One aggregate, in this deployment or another. */
export interface Address {
  network: string;
  subscriber: string;
}

/** What one aggregate says to another. The rules define the rest of it. */
export interface Message {
  pdu: string;
  call?: string;
}

export type AirInput = { kind: 'air'; station: string; seq: number; area: number } & (
  AirMessage | { attach: { ssScreening?: number } } | { classmark: { ssScreening: number } }
);

/** A station has lost contact with a terminal, or has paged it in vain. The terminal is not heard by this. */
export interface LossInput {
  kind: 'loss';
  station: string;
  /** Left out if it is part of a reset, which is numbered as a whole. */
  seq?: number;
  /** Left out, it is wherever the station last heard the terminal. */
  area?: number;
  lost: 'contact' | 'paging';
}

/** A station has lost contact with all its terminals. It is for the network's stream. */
export interface ResetInput {
  kind: 'reset';
  station: string;
  /** Left out if the station did not say so, but has been away too long. */
  seq?: number;
  /** Left out: all of them. */
  areas?: number[];
}

/** What a station remembers of a terminal from the stretch of the log that a restore has lost. */
export interface ForgottenInput {
  kind: 'forgotten';
  station: string;
  seq: number;
  /** Where it last heard the terminal, and how many milliseconds ago. */
  area?: number;
  ago?: number;
  /** GSM: the handset's SS screening indicator. */
  ssScreening?: number;
  /** What it was given for the terminal, oldest first. */
  downlinks: AirMessage[];
}

/** The log of this network, or of a peer, has lost its end. `lastAt`: the time of the last row that this one kept. */
export interface RestoredInput {
  kind: 'restored';
  network: string;
  lastAt?: number;
}

/** A message's place in what one peer has sent us. */
interface PeerSequence {
  /** Names the peer's log. A later one means that its database was recreated. */
  incarnation: number;
  seq: number;
  /** No earlier message will come: the peer has settled them with our predecessor, or no longer has them. */
  first?: number;
  /** Of the row that sent it, in the peer's log. */
  position?: number;
  /** That row's time. It tells this message from a lost one that had the same number. */
  at?: number;
}

export interface MailInput<M extends Message = Message> {
  kind: 'mail';
  from: Address;
  message: M;
  /** From this deployment: the position of the row that sent it. */
  cause?: number;
  /** From a peer. */
  link?: PeerSequence;
  /**
   * It has taken effect before, in a stretch of the log that a restore has lost. If it is recent enough for its call to
   * be going on, `identifiers` are those that the subscriber's area gave out first in that stretch.
   */
  replay?: { identifiers?: number[] };
  /** A parked message, tried again: the operator's token name. */
  by?: string;
  /** With `by`: the position of the row that parked it. */
  parked?: number;
}

export type Order =
  { action: 'provision'; subscription: unknown } | { action: 'withdraw' } | { action: 'clearCall'; call: string };

export type Input<M extends Message = Message> =
  | AirInput
  | LossInput
  | ResetInput
  | ForgottenInput
  | RestoredInput
  | MailInput<M>
  | { kind: 'timer'; name: string; call?: string }
  | { kind: 'identifierFreed' }
  | ({ kind: 'operator'; by: string } & Order);

/** Whether an input is one of a station's numbered frames. */
export const isUplink = (
  input?: Input,
): input is (AirInput | LossInput | ResetInput | ForgottenInput) & { seq: number } =>
  input?.kind === 'air' ||
  input?.kind === 'forgotten' ||
  ((input?.kind === 'loss' || input?.kind === 'reset') && input.seq !== undefined);

/** Thrown by the rules for an input that they cannot take or answer. Nothing is stored; the sender is told why. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly code: 'invalid' | 'notFound' | 'conflict' | 'overLimit' | 'expired' = 'invalid',
  ) {
    super(message);
  }
}
