import {
  decodeDownlink,
  DecodeError,
  decodeUplink,
  encodeDownlink,
  encodeUplink,
  explain,
  summarize,
} from './index.ts';

const octets = (spaced: string) => ({ hex: spaced.replaceAll(' ', '') });
const ti = { flag: 0, value: 0 } as const;

function errorOf(spaced: string): DecodeError {
  try {
    decodeUplink(octets(spaced));
  } catch (error) {
    if (error instanceof DecodeError) return error;
  }
  throw new Error(`${spaced} did not give a DecodeError`);
}

test('HOLD REJECT has the contents of test 15.6.1', () => {
  const message = { message: 'HOLD REJECT', ti: { flag: 1, value: 0 }, cause: { value: 41, location: 2 } } as const;
  const bits = ['1000' + '0011', '00011010', '00000010', '1' + '11' + '0' + '0010', '1' + '0101001'];
  expect([...Buffer.from(encodeDownlink(message).hex, 'hex')]).toEqual(bits.map((octet) => parseInt(octet, 2)));
});

test.each([
  ['send sequence bits', '03 d8', { message: 'HOLD' }],
  ['capital letters', '03 1C', { message: 'RETRIEVE' }],
  ['unknown elements of both formats', '03 18 a7 55 02 01 02', { message: 'HOLD' }],
  ['an optional element that is cut off', '03 2d 08 02 e0', { message: 'RELEASE' }],
  ['an optional element that is too short', '03 2d 08 01 e0 7f 01 00', { message: 'RELEASE', ssVersion: 0 }],
  ['a repeat', '03 2a 08 02 e0 90 08 02 e0 91', { message: 'RELEASE COMPLETE', cause: { value: 16, location: 0 } }],
  ['a recommendation octet', '03 25 03 60 80 90', { message: 'DISCONNECT', cause: { value: 16, location: 0 } }],
  ['a national coding', '03 25 02 c0 90', { message: 'DISCONNECT', cause: { value: 127, location: 0 } }],
  [
    'speech versions, a second bearer and capabilities',
    '03 05 d1 04 03 60 02 80 04 01 a3 5e 02 91 21 15 01 01',
    { message: 'SETUP', bearer: 'speech', calledNumber: { type: 1, digits: '12' } },
  ],
])('a message is read in spite of %s', (_, hex, message) => {
  expect(decodeUplink(octets(hex))).toEqual({ ti, ...message });
});

test('diagnostics are kept', () => {
  const hex = '132505e2e6333130';
  expect(decodeDownlink({ hex })).toMatchObject({ cause: { value: 102, diagnostics: '333130' } });
  expect(encodeDownlink(decodeDownlink({ hex }))).toEqual({ hex });
});

test.each([
  ['', 'Protocol discriminator at octet 1: is missing', undefined],
  ['0', 'Message at octet 1: is not whole octets in hex', undefined],
  ['03', 'Message type at octet 2: is missing', undefined],
  ['08 01', 'Protocol discriminator at octet 1: 8 is not supported', undefined],
  ['15 01', 'Skip indicator at octet 1: is not 0', undefined],
  ['73 0a 18', 'Transaction identifier extension at octet 2: has bit 8 clear', undefined],
  ['03 18'.padEnd(755, ' a1'), 'Message at octet 252: is longer than 251 octets', undefined],
  ['03 19', 'Message type at octet 2: 0x19 is not supported on the uplink', 97],
  ['03 25', 'DISCONNECT: Cause at octet 3: is missing', 96],
  ['03 25 05 e0 90', 'DISCONNECT: Cause at octet 4: needs 5 octets, and 2 are left', 96],
  ['03 25 01 e0', 'DISCONNECT: Cause at octet 5: cause value is missing', 96],
  ['03 3d 02 e0 9e', 'STATUS: Call state at octet 6: is missing', 96],
  ['03 05 04 01 a0', 'SETUP: Called party BCD number at octet 6: is missing', 96],
  ['03 18 0e 00', 'HOLD: Element 0x0e at octet 3: must be understood', 96],
])('bad message %# is refused, with its element and octet', (hex, text, cause) => {
  expect(errorOf(hex)).toMatchObject({ message: expect.stringContaining(text), answerCause: cause });
});

test('an error carries what was read', () => {
  expect(errorOf('a3 65').progress).toEqual({
    protocol: 3,
    ti: { flag: 1, value: 2 },
    messageType: 0x25,
    message: 'DISCONNECT',
  });
});

test('a value that does not fit its field is not written', () => {
  const setup = (digits) => ({ message: 'SETUP', ti, bearer: 'speech', calledNumber: { type: 0, digits } }) as const;
  expect(() => encodeUplink(setup('+49'))).toThrow('"+" is not a digit');
  expect(() => encodeUplink(setup('1'.repeat(500)))).toThrow('longer than 251 octets');
  expect(() => encodeUplink({ message: 'DISCONNECT', ti, cause: { value: 128, location: 0 } })).toThrow('Cause value');
});

test('an explanation gives each field its place, bits and meaning', () => {
  const { name, clause, fields } = explain('up', octets('03 3d 02 e0 9e ca 24 01 88'));
  expect([name, clause]).toEqual(['STATUS', 'TS 24.008 9.3.27']);
  expect(fields.at(-2)).toEqual({
    name: 'Hold auxiliary state',
    offset: 68,
    length: 2,
    bits: '10',
    value: 2,
    meaning: 'call held',
    depth: 1,
  });
});

test('a bad message is explained as far as it goes', () => {
  const { fields, error } = explain('up', octets('03 25 01 e0'));
  expect(fields.at(-1).name).toBe('Location');
  expect(error).toMatchObject({ fault: 'cut', field: 'Cause', offset: 32 });
});

test.each([
  ['831a02e2a9', 'HOLD REJECT TI 1/0 cause 41 temporary failure'],
  ['833a10a10e02010102011030068101428f0101', 'FACILITY TI 1/0 + notifySS call on hold'],
  ['052471035359a605f401020304', 'Unknown message (message type 0x24 is not supported on the downlink)'],
  ['052220', 'CM SERVICE REJECT cause 32 service option not supported'],
  ['831a', 'HOLD REJECT (cut at octet 3: Cause)'],
  ['8335', 'Unknown message (message type 0x35 is not supported on the downlink)'],
  ['03050401a05c0201a3', 'SETUP TI 0/0 from a withheld number'],
  ['03050401a05c0201c3', 'SETUP TI 0/0 from an unknown number'],
])('%s is summarized as %s', (hex, label) => expect(summarize('down', { hex })).toBe(label));
