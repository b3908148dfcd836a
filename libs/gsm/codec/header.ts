import type { TransactionId } from './decode-error.ts';
import type { Reader } from './reader.ts';
import { Protocol, wordsOf } from './values.ts';

export const EXTENDED_TI = 7;

/** The `ti` of a message of mobility management or radio resources. */
export const NO_TRANSACTION: TransactionId = Object.freeze({ flag: 0, value: 0 });

const protocolInWords = wordsOf(Protocol);
const flagInWords = (flag: number) => `${flag ? 'to' : 'from'} the side that opened the transaction`;

const hasTransactions = (protocol: number) =>
  protocol !== Protocol.mobilityManagement && protocol !== Protocol.radioResources;

/** TS 24.007 11.2.3.1.2: a message whose skip indicator is not 0 is ignored. */
function readSkipIndicator(reader: Reader): number {
  if (reader.bits('Skip indicator', 4) !== 0) throw reader.error('invalid', 'Skip indicator', 'is not 0', 0);
  reader.progress.ti = NO_TRANSACTION;
  return (reader.progress.protocol = reader.bits('Protocol discriminator', 4, protocolInWords));
}

/** Reads up to the message type, and returns the protocol. */
export function readHeader(reader: Reader): number {
  if (reader.remaining === 0) throw reader.error('cut', 'Protocol discriminator', 'is missing');
  if (!hasTransactions(reader.peek() & 0xf)) return readSkipIndicator(reader);
  const flag = reader.bits('Transaction identifier flag', 1, flagInWords) ? 1 : 0;
  let value = reader.bits('Transaction identifier value', 3);
  const protocol = (reader.progress.protocol = reader.bits('Protocol discriminator', 4, protocolInWords));
  if (!protocolInWords(protocol)) {
    throw reader.error('unsupported', 'Protocol discriminator', `${protocol} is not supported`, 0);
  }
  if (value === EXTENDED_TI) {
    const name = 'Transaction identifier extension';
    if (!reader.bits(name, 1)) throw reader.error('invalid', name, 'has bit 8 clear');
    value = reader.bits('Extended transaction identifier value', 7);
    if (value < EXTENDED_TI) throw reader.error('invalid', name, `${value} is reserved`, 8);
  }
  reader.progress.ti = { flag, value };
  return protocol;
}
