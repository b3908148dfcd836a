import { decodeBssap, encodeBssap } from './bssap.ts';
import { imsiIn } from './elements.ts';
import { Deframer, encodeFrame } from './ipa.ts';
import { headerOf } from './header.ts';
import { decodeResponse, encodeCommand } from './mgcp.ts';
import { Malformed } from './octets.ts';
import { decodeSccp, encodeSccp } from './sccp.ts';

const hex = (text) => text.replaceAll(' ', '');
const IDENTITY = '2926108967452301';

test('IPA frames are found wherever TCP cuts them', () => {
  const stream = Buffer.from(hex('0001 fe 00  0000 fd  0002 fc 4142'), 'hex');
  for (let cut = 0; cut <= stream.length; cut++) {
    const deframer = new Deframer();
    const frames = [stream.subarray(0, cut), stream.subarray(cut)].flatMap((chunk) => deframer.push(chunk));
    expect(frames.map((frame) => frame.stream)).toEqual([0xfe, 0xfd, 0xfc]);
    expect(Buffer.concat(frames.map(encodeFrame))).toEqual(stream);
  }
});

const [to, from] = ['0a0b0c', '010203'];

test.each([
  [
    '01 010203 02 02 04 02 42fe 04 04 43bb00fe 0f 02 aabb 00',
    { message: 'CR', from, protocolClass: '02', called: '42fe', calling: '43bb00fe', data: 'aabb' },
  ],
  ['02 0a0b0c 010203 02 01 00', { message: 'CC', to, from, protocolClass: '02' }],
  ['03 0a0b0c 01 01 00', { message: 'CREF', to, cause: '01' }],
  ['04 0a0b0c 010203 00 01 00', { message: 'RLSD', to, from, cause: '00' }],
  ['05 0a0b0c 010203', { message: 'RLC', to, from }],
  ['06 0a0b0c 00 01 03 000121', { message: 'DT1', to, segmenting: '00', data: '000121' }],
  [
    '09 00 03 07 09 04 43b900fe 02 42fe 03 000131',
    { message: 'UDT', protocolClass: '00', called: '43b900fe', calling: '42fe', data: '000131' },
  ],
  ['10 0a0b0c 010203 02 0000 00', { message: 'IT', to, from, protocolClass: '02', sequencing: '0000', credit: '00' }],
])('Q.713: %s', (octets, message) => {
  expect(decodeSccp(hex(octets))).toEqual(message);
  expect(encodeSccp(message)).toBe(hex(octets));
});

test.each([
  ['no optional part', '01 010203 02 02 00 02 42fe', {}],
  ['a credit and a hop counter', '01 010203 02 02 04 02 42fe 09 01 05 0f 01 aa 11 01 0f 00', { data: 'aa' }],
  ['no end to its optional part', '01 010203 02 02 04 02 42fe 0f 01 aa', { data: 'aa' }],
])('a CR may have %s', (_, octets, rest) => {
  expect(decodeSccp(hex(octets))).toEqual({ message: 'CR', from, protocolClass: '02', called: '42fe', ...rest });
});

test.each([
  ['00 04 30 04 01 20', { message: 'RESET', cause: 0x20 }],
  ['00 01 31', { message: 'RESET ACKNOWLEDGE' }],
  ['00 04 20 04 01 09', { message: 'CLEAR COMMAND', cause: 9 }],
  ['00 09 01 0b 03 010801 01 0021', { message: 'ASSIGNMENT REQUEST', channelType: '010801', circuit: 33 }],
  [`00 10 52 08 08 ${IDENTITY} 1a 03 05 0102`, { message: 'PAGING', identity: IDENTITY, cells: { lac: 258 } }],
  ['00 0a 52 08 04 212610f9 1a 01 06', { message: 'PAGING', identity: '212610f9', cells: {} }],
  ['01 00 02 8319', { message: 'DTAP', sapi: 0, layer3: '8319' }],
])('TS 48.008: %s', (octets, message) => {
  expect(decodeBssap(hex(octets))).toEqual(message);
  expect(encodeBssap(message)).toBe(hex(octets));
});

test.each([
  [
    '00 11 57 05 08 00 62f210 0007 0001 17 02 0523 21 01',
    { cell: { plmn: { mcc: '262', mnc: '01' }, lac: 7 }, layer3: '0523' },
  ],
  ['00 0d 57 05 06 04 130062 0007 17 02 0523', { cell: { plmn: { mcc: '310', mnc: '260' }, lac: 7 } }],
  ['00 0c 57 05 05 01 0007 0001 17 02 0523', { cell: { lac: 7 }, layer3: '0523' }],
  ['00 0a 57 05 03 02 0001 17 02 0523', { cell: {} }],
  ['00 09 02 15 00 21 98 2c 01 40 01', { message: 'ASSIGNMENT COMPLETE' }],
  ['00 05 22 04 02 8001', { message: 'CLEAR REQUEST', cause: 0x80 }],
  ['00 09 54 12 03 5728a6 13 01 60', { message: 'CLASSMARK UPDATE', classmark: { ssScreening: 2 } }],
  ['01 83 02 0901', { message: 'DTAP', sapi: 3 }],
])('from a BSC: %s', (octets, message) => {
  expect(decodeBssap(hex(octets))).toMatchObject(message);
});

test('TS 24.008 10.5.1.4: an IMSI of odd or even length, a TMSI, and no identity', () => {
  const identities = ['29 26 10 89 67 45 23 01', '21 26 10 f9', 'f4 01020304', 'f0', ''].map(hex);
  expect(identities.map(imsiIn)).toEqual(['262019876543210', '262019', undefined, undefined, undefined]);
});

test('a header has a transaction, which may be extended, and a type without its sequence number', () => {
  expect(headerOf('a3d8')).toEqual({ protocol: 3, flag: 1, transaction: 2, type: 0x18 });
  expect(headerOf('738905')).toEqual({ protocol: 3, flag: 0, transaction: 9, type: 0x05 });
});

test.each([
  [decodeSccp, '', 'SCCP: the message type is cut off'],
  [decodeSccp, '11', 'SCCP: message type 0x11 is not supported'],
  [decodeSccp, '06 0a0b0c 00 00', 'SCCP DT1: data is missing'],
  [decodeSccp, '06 0a0b0c 00 7f 01 00', 'SCCP DT1: data is cut off'],
  [decodeBssap, '02 00', 'BSSAP: 0x02 is neither BSSMAP nor DTAP'],
  [decodeBssap, '00 01 7e', 'BSSMAP: message type 0x7e is not supported'],
  [decodeBssap, '00 05 57 17 02 0523', 'COMPLETE LAYER 3 INFORMATION: Cell identifier is missing'],
  [imsiIn, '29 26 a0 89', 'Mobile identity: an IMSI has 6 to 15 digits'],
])('an error names its field: %# %p', (decode, octets, message) => {
  expect(() => decode(hex(octets))).toThrow(new Malformed(message));
});

test('RFC 3435: a command, and a response', () => {
  const remote = { address: '192.0.2.1', port: 4002 };
  const command = { verb: 'MDCX', endpoint: '1f@mgw', call: '1f', connection: 'AB', mode: 'sendrecv', remote };
  expect(encodeCommand(7, command).split('\r\n')).toEqual([
    ...['MDCX 7 1f@mgw MGCP 1.0', 'C: 1f', 'I: AB', 'M: sendrecv', ''],
    ...['v=0', 'o=- 31 1 IN IP4 192.0.2.1', 's=-', 'c=IN IP4 192.0.2.1', 't=0 0'],
    ...['m=audio 4002 RTP/AVP 3', 'a=ptime:20', ''],
  ]);
  for (const end of ['\r\n', '\n']) {
    const response = ['200 7 OK', 'i: AB', '', 'v=0', 'c=IN IP4 192.0.2.1', 'm=audio 4002 RTP/AVP 3'].join(end);
    expect(decodeResponse(response)).toEqual({ code: 200, transaction: 7, connection: 'AB', local: remote });
  }
  expect(decodeResponse('200 7\nc=IN IP4 1.2\nm=audio 4002 RTP/AVP 3').local).toBeUndefined();
  expect(() => decodeResponse('RSIP 1 *@mgw MGCP 1.0')).toThrow(Malformed);
});
