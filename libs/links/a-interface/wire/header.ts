import { Cursor } from './octets.ts';

/** What every layer 3 message begins with (TS 24.007 11.2.3). Of a call's messages, the MSC reads no more. */
export interface Header {
  protocol: number;
  /** 0 from the side that opened the transaction. */
  flag: number;
  transaction: number;
  /** Without the send sequence number. */
  type: number;
}

const EXTENDED = 7;

export function headerOf(hex: string): Header {
  const cursor = new Cursor(hex, 'Layer 3');
  const first = cursor.number('the protocol discriminator');
  const value = (first >> 4) & 0x7;
  const transaction = value === EXTENDED ? cursor.number('the transaction identifier') & 0x7f : value;
  return { protocol: first & 0xf, flag: first >> 7, transaction, type: cursor.number('the message type') & 0x3f };
}
