import { Cause } from './values.ts';

/** TS 24.007 11.2.3.1.3. The flag is 0 from the side that opened the transaction and 1 from the other. */
export interface TransactionId {
  flag: 0 | 1;
  /** 0 to 6; from 7 up it takes the extension octet. */
  value: number;
}

/** What had been read of a message when decoding stopped: enough to answer it as TS 24.008 clause 8 asks. */
export interface Progress {
  /** See `Protocol`. */
  protocol?: number;
  ti?: TransactionId;
  /** Without the send sequence bits. */
  messageType?: number;
  /** The message's name, if its type has one. */
  message?: string;
}

/**
 * - `cut`: the message, or an element with a length, ends too soon.
 * - `invalid`: a value that cannot stand where it does, or a mandatory element that is missing.
 * - `unsupported`: a protocol or message type that this codec does not implement.
 */
export type DecodeFault = 'cut' | 'invalid' | 'unsupported';

export class DecodeError extends Error {
  override readonly name = 'DecodeError';
  /** Cause 96 or 97 (TS 24.008 8.5, 8.4). Undefined if there is no header to answer: ignore the message (8.2). */
  readonly answerCause: number | undefined;

  constructor(
    readonly fault: DecodeFault,
    readonly element: string,
    /** Counted from 1, as the standard does. */
    readonly octet: number,
    readonly detail: string,
    readonly progress: Progress,
  ) {
    super(`${progress.message ? `${progress.message}: ` : ''}${element} at octet ${octet}: ${detail}`);
    if (progress.message) this.answerCause = Cause.invalidMandatoryInformation;
    else if (progress.messageType !== undefined) this.answerCause = Cause.messageTypeNotImplemented;
  }
}
