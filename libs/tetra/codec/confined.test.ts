import { facility, fromBits, withLength } from '../../../test/support/tetra-bits.ts';
import { decodeDownlink, decodeUplink, encodeUplink, explain } from './index.ts';
import { ID } from './samples.fixture.ts';

const CUT = '001100 01111 0 1';
const ACK = '001100 01000 1';
const malformed = { pdu: 'MALFORMED SS', ssType: 12, pduType: 15, fault: 'cut', field: 'Retrieval failure cause' };

test.each([
  ['D-RELEASE', `010 00110 ${ID} 00001 1 0 ${facility(CUT)} ${facility(ACK)} 0`],
  ['D-FACILITY', `010 10000 0010 ${withLength(CUT)} ${withLength(ACK)} 0`],
])('%s outlives a malformed SS PDU, and so does the next, which lacks its O-bit', (pdu, bits) => {
  const facilities = [
    { ...malformed, contents: fromBits(CUT) },
    { pdu: 'INVOKE ACK', success: true },
  ];
  expect(decodeDownlink(fromBits(bits))).toMatchObject({ pdu, facilities });
  const { fields, error } = explain('down', fromBits(bits));
  expect(fields.map((field) => field.bits).join('')).toBe(bits.replaceAll(' ', ''));
  expect(error).toMatchObject({ fault: 'cut', field: 'Retrieval failure cause' });
});

describe('a list of groups', () => {
  const LIST = `000001 0 100 00 ${'1'.repeat(24)}`;
  const message = (list) => fromBits(`001 0111 0 0 1 1 1000 ${withLength(list)} 0`);
  const pdu = 'U-ATTACH/DETACH GROUP IDENTITY';
  const groups = [{ classOfUsage: 4, gssi: 16_777_215 }];
  const otherElements = [{ id: 8, ...fromBits(LIST) }];

  test('is decoded both as groups and as bits, and encoded from either', () => {
    expect(decodeUplink(message(LIST))).toMatchObject({ groups, otherElements });
    expect(encodeUplink({ pdu, groups })).toEqual(message(LIST));
    expect(encodeUplink({ pdu, otherElements })).toEqual(message(LIST));
    expect(encodeUplink({ pdu, groups: [], otherElements })).toEqual(message(LIST));
  });

  test('that makes no sense is left as bits', () => {
    const decoded = decodeUplink(message('000010 0'));
    expect([decoded.groups, decoded.otherElements]).toEqual([undefined, [{ id: 8, ...fromBits('000010 0') }]]);
  });
});
