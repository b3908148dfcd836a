import { facility, fromBits, withLength } from '../../../test/support/tetra-bits.ts';
import { decodeDownlink, decodeSs, decodeUplink, encodeDownlink, encodeSs, encodeUplink, ssPduType } from './index.ts';
import { downlinkSamples, ID, INVOKE, ssSamples, uplinkSamples } from './samples.fixture.ts';

describe.each([
  ['SS', ssSamples, decodeSs, encodeSs],
  ['uplink', uplinkSamples, decodeUplink, encodeUplink],
  ['downlink', downlinkSamples, decodeDownlink, encodeDownlink],
])('%s PDUs', (_, samples, decode, encode) => {
  test.each(samples.map(([bits, pdu]) => [pdu.pdu, fromBits(bits), pdu]))('%s', (_, message, pdu) => {
    expect(decode(message)).toStrictEqual(pdu);
    expect(encode(pdu)).toEqual(message);
  });
});

test('every SS PDU travels in both containers, both ways', () => {
  for (const [bits, pdu] of ssSamples) {
    expect(ssPduType(pdu)).toBe(parseInt(bits.slice(7, 12), 2));
    expect(decodeUplink(fromBits(`010 00101 ${ID} 0 1 0 ${facility(`00 ${bits}`)} 0`)).facilities).toEqual([pdu]);
    expect(decodeUplink(fromBits(`010 10000 00 0001 ${withLength(bits)} 0`)).facilities).toEqual([pdu]);
    expect(decodeDownlink(fromBits(`010 00110 ${ID} 00001 1 0 ${facility(bits)} 0`)).facilities).toEqual([pdu]);
    expect(decodeDownlink(fromBits(`010 10000 0001 ${withLength(bits)} 0`)).facilities).toEqual([pdu]);
  }
});

test('upper case, and padding without a length, are read', () => {
  expect(decodeDownlink({ hex: '45001C801301A62200' })).toMatchObject({ callId: 7, facilities: [{ success: true }] });
});

test('what is left out is encoded as zero, or as the table prescribes', () => {
  expect(encodeDownlink({ pdu: 'D-ALERT', callId: 4660, facilities: [] })).toEqual(
    fromBits(`010 00000 ${ID} 000 1 0 0 0`),
  );
  expect(encodeUplink({ pdu: 'U-SETUP', calledParty: { sna: 1 } })).toEqual(
    fromBits('010 00111 0000 0 0 00000000 0 0000 00 00 00000001 0'),
  );
});

test.each([
  [{ pdu: 'D-INFO', callId: 16384 }, 'Call identifier must be a whole number from 0 to 16383, not 16384'],
  [{ pdu: 'D-INFO', callId: -1 }, 'not -1'],
  [{ pdu: 'D-INFO', callId: 1.5 }, 'not 1.5'],
  [{ pdu: 'D-RELEASE', callId: 1 }, 'Disconnect cause'],
  [{ pdu: 'D-FACILITY', facilities: [{ pdu: 'INVOKE ACK', success: false }] }, 'Invocation failure cause'],
  [{ pdu: 'D-FACILITY', facilities: [{ pdu: 'LOCATION CHANGE', lost: Array(8).fill(1) }] }, 'calls on hold lost'],
  [{ pdu: 'D-SETUP', callId: 1, grant: 0, externalNumber: '1'.repeat(25) }, '1 to 24'],
  [{ pdu: 'U-INFO', callId: 1 }, '"U-INFO" is not a PDU that can be sent here'],
])('%j cannot be encoded', (pdu, message) => {
  expect(() => encodeDownlink(pdu)).toThrow(RangeError);
  expect(() => encodeDownlink(pdu)).toThrow(message);
});

describe('a bad message names the field and bit, and keeps what had been read', () => {
  const inCall = { protocol: 2, pduType: 5, pdu: 'U-INFO', callId: 4660 };
  const setup = { protocol: 2, pduType: 7, pdu: 'U-SETUP' };
  const INFO = `010 00101 ${ID} 0 1 0`;
  const SETUP = '010 00111 0000 0 0 00000000 0 0000 00';
  const CALLED = `01 ${'0'.repeat(24)}`;

  test.each([
    ['', 'cut', 'Protocol discriminator', 0, {}],
    ['010 001', 'cut', 'PDU type', 3, { protocol: 2 }],
    ['010 00101 0100', 'cut', 'Call identifier', 8, { ...inCall, callId: undefined }],
    [`${INFO} 1 0011 00000001110 00 0011`, 'cut', 'Facility', 41, inCall],
    [`${INFO} ${facility(`00 ${INVOKE}`)}`, 'cut', 'M-bit', 55, inCall],
    [`010 00101 ${ID} 0 0 01`, 'invalid', 'Padding', 25, inCall],
    [`${SETUP} 11`, 'invalid', 'Called party type identifier', 29, setup],
    [`${SETUP} ${CALLED} 1 1 0010 ${withLength('1101')} 0`, 'invalid', 'External number digit', 72, setup],
    [`${SETUP} ${CALLED} 1 1 0010 ${withLength('')} 0`, 'invalid', 'External subscriber number', 72, setup],
    ['010 01111', 'unsupported', 'PDU type', 3, { protocol: 2, pduType: 15, pdu: 'U-SDS-DATA' }],
    ['010 10001 1', 'unsupported', 'PDU type', 3, { protocol: 2, pduType: 17 }],
    ['001 0101 1', 'unsupported', 'PDU type', 3, { protocol: 1, pduType: 5, pdu: 'U-OTAR' }],
    ['100 1', 'unsupported', 'Protocol discriminator', 0, { protocol: 4 }],
  ])('%s: %s %s', (bits, fault, field, offset, progress) => {
    expect(() => decodeUplink(fromBits(bits))).toThrow(expect.objectContaining({ fault, field, offset, progress }));
  });

  test.each([
    [{ hex: '45z8' }, 'Message at bit 8: "z" is not hexadecimal'],
    [{ hex: '45', bits: 9 }, 'Message at bit 8: ends before its 9 bits'],
    [{ hex: '45', bits: -1 }, '-1 is not a number of bits'],
  ])('%j', (message, text) => expect(() => decodeUplink(message)).toThrow(text));

  test('a reserved address type of an affected user', () => {
    expect(() => decodeSs(fromBits(`001100 00110 1 001 ${ID} 100 0`))).toThrow(
      'affected user at bit 29: 4 is reserved',
    );
  });
});
