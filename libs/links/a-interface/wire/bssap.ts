import { area, cause, classmark2, number, octets } from './elements.ts';
import { Cursor, hexOf, withLength } from './octets.ts';
import { mandatory, type MessageOf, optional, readMessage, writeMessage } from './table.ts';

/** A message is not refused for the want of its cause, which only goes to the log. */
const withCause = { cause: optional(cause, 0x04) };
const cell = mandatory(area('Cell identifier'), 0x05);

/** TS 48.008 3.2.1, with the types of 3.2.2.1. */
const BSSMAP = {
  'ASSIGNMENT REQUEST': {
    type: '01',
    rows: {
      channelType: mandatory(octets('Channel type'), 0x0b),
      circuit: mandatory(number('Circuit identity code', 2), 0x01),
    },
  },
  'ASSIGNMENT COMPLETE': { type: '02', rows: {} },
  'ASSIGNMENT FAILURE': { type: '03', rows: withCause },
  'HANDOVER PERFORMED': { type: '17', rows: { ...withCause, cell } },
  'CLEAR COMMAND': { type: '20', rows: withCause },
  'CLEAR COMPLETE': { type: '21', rows: {} },
  'CLEAR REQUEST': { type: '22', rows: withCause },
  RESET: { type: '30', rows: withCause },
  'RESET ACKNOWLEDGE': { type: '31', rows: {} },
  PAGING: {
    type: '52',
    rows: { identity: mandatory(octets('IMSI'), 0x08), cells: mandatory(area('Cell identifier list'), 0x1a) },
  },
  'CLASSMARK UPDATE': { type: '54', rows: { classmark: mandatory(classmark2, 0x12) } },
  'COMPLETE LAYER 3 INFORMATION': {
    type: '57',
    rows: { cell, layer3: mandatory(octets('Layer 3 information'), 0x17) },
  },
};

/** A message of BSSMAP, or a handset's own, which DTAP carries unread. */
export type Bssap = MessageOf<typeof BSSMAP> | { message: 'DTAP'; sapi: number; layer3: string };

/** TS 48.008 3.2.2.5. */
export const BssmapCause = { callControl: 0x09, equipmentFailure: 0x20, protocolError: 0x60 } as const;

/** TS 48.008 3.2.2.11: speech, on a full-rate channel, in the first version of the codec. */
export const FULL_RATE_SPEECH = '010801';

/** TS 48.006 9.3. */
const Discrimination = { bssmap: '00', dtap: '01' };
const SAPI = 0x7;

export function decodeBssap(hex: string): Bssap {
  const cursor = new Cursor(hex, 'BSSAP');
  const discrimination = cursor.take('the discrimination', 1);
  if (discrimination === Discrimination.dtap) {
    return { message: 'DTAP', sapi: cursor.number('the DLCI') & SAPI, layer3: cursor.counted('the layer 3 message') };
  }
  if (discrimination !== Discrimination.bssmap) throw cursor.error(`0x${discrimination} is neither BSSMAP nor DTAP`);
  const contents = new Cursor(cursor.counted('the BSSMAP message'), 'BSSMAP');
  const type = contents.take('the message type', 1);
  const message = readMessage(BSSMAP, type, contents);
  if (!message) throw contents.error(`message type 0x${type} is not supported`);
  return message;
}

export const encodeBssap = (message: Bssap): string =>
  message.message === 'DTAP'
    ? Discrimination.dtap + hexOf(message.sapi) + withLength(message.layer3)
    : Discrimination.bssmap + withLength(writeMessage(BSSMAP, message));
