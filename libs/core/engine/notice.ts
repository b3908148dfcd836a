/** Whom a subscriber may hear, and be heard by. */
export interface Speech {
  call: string;
  with: string;
  /** Only in a simplex call: who has the right to talk. */
  talker?: 'self' | 'other' | 'none';
}

/** The answer to a registration. `cause` is the code of the protocol's reject message. */
export type Registration = { accepted: true } | { accepted: false; reason: string; cause: number };

/** What a station is told about a terminal, beside the messages that it passes on to it. */
export type Notice = { station: string } & ({ registration: Registration } | { speech: Speech | null });
