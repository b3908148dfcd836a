/** What had been read of a message when decoding stopped: enough to form the standard's reject. */
export interface Progress {
  /** The MLE protocol discriminator; see `Protocol`. */
  protocol?: number;
  pduType?: number;
  /** The PDU's name, if its type has one. */
  pdu?: string;
  callId?: number;
  /** These two are set only when the fault lies inside an SS PDU. */
  ssType?: number;
  ssPduType?: number;
}

/**
 * - `cut`: the message, or an element with a length, ends too soon.
 * - `invalid`: a value that cannot stand where it does.
 * - `unsupported`: a sound header of a protocol or PDU that this codec does not implement.
 */
export type DecodeFault = 'cut' | 'invalid' | 'unsupported';

export class DecodeError extends Error {
  override readonly name = 'DecodeError';

  constructor(
    readonly fault: DecodeFault,
    readonly field: string,
    /** In bits from the start of the message. */
    readonly offset: number,
    detail: string,
    readonly progress: Progress = {},
  ) {
    super(`${progress.pdu ? `${progress.pdu}: ` : ''}${field} at bit ${offset}: ${detail}`);
  }
}
