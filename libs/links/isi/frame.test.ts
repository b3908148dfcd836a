import { createHmac } from 'node:crypto';
import fc from 'fast-check';
import { BadFrame, MAX_FRAME_BYTES, MAX_FRAME_MESSAGES, readFrame, writeFrame } from './frame.ts';
import { A, B, SECRET } from './network.fixture.ts';

const envelope = { seq: 7, position: 31, from: `${A}-1001`, to: `${B}-2001`, message: { pdu: 'ALERTING', call: 'c' } };
const frame = { version: 1, from: A, to: B, incarnation: 5, toIncarnation: 6, first: 7, sent: 7, messages: [envelope] };

const signed = (text, secret = SECRET) =>
  Buffer.from(`${createHmac('sha256', secret).update(text).digest('hex')} ${text}`);
const changed = (changes) => signed(JSON.stringify({ ...frame, ...changes }));
const read = (bytes) => readFrame(bytes, B, (peer) => (peer === A ? SECRET : undefined));

test('a frame is its HMAC-SHA-256, a space and its JSON', () => {
  expect(writeFrame(frame, SECRET)).toEqual(changed({}));
  expect(read(signed(JSON.stringify(frame, null, 2)))).toEqual(frame);
});

test('a member that this release does not know is passed over', () => {
  expect(read(changed({ later: true }))).toEqual(frame);
});

const nested = JSON.stringify(frame).replace('"c"', `${'['.repeat(100_000)}${']'.repeat(100_000)}`);

test.each([
  ['Unreadable: it does not start with a signature', Buffer.alloc(0)],
  ['Unreadable: it does not start with a signature', Buffer.from(JSON.stringify(frame))],
  ['Unreadable: what follows the signature is not JSON', signed('{')],
  ['Unreadable: frame.from: expected MCC-MNC', changed({ from: '<b>' })],
  ['Unknown network: 1-1 is not a peer', changed({ from: '1-1' })],
  [`Forged, or the secrets differ: the signature is not that of ${A}`, signed(JSON.stringify(frame), 'another')],
  [`Misdirected: ${A} wrote it for 1-1`, changed({ to: '1-1' })],
  ['Unreadable: its version is 2, and this release reads 1', changed({ version: 2, messages: 'new' })],
  ['Unreadable: frame.messages.0.seq', changed({ messages: [{ ...envelope, seq: 0 }] })],
  ['Unreadable: frame.messages.0.to', changed({ messages: [{ ...envelope, to: 7 }] })],
  ['Unreadable: frame.messages: Too big', changed({ messages: Array(MAX_FRAME_MESSAGES + 1).fill(envelope) })],
  ['Unreadable: it is nested more than 16 deep', signed(nested)],
  ['Too large', changed({ padding: ' '.repeat(MAX_FRAME_BYTES) })],
])('%s (%#)', (reason, bytes) => {
  expect(() => read(bytes)).toThrow(reason);
});

test('no bit of a frame can change unnoticed', () => {
  const bytes = changed({});
  for (let bit = 0; bit < bytes.length * 8; bit++) {
    const altered = Buffer.from(bytes);
    altered[bit >> 3] ^= 1 << (bit & 7);
    expect(() => read(altered)).toThrow(BadFrame);
  }
});

test('any bytes, and any signed JSON, give a frame or a named error', () => {
  const member = (value) =>
    fc.dictionary(fc.constantFrom(...Object.keys(value), '__proto__'), fc.jsonValue(), { maxKeys: 2 });
  const inputs = fc.oneof(
    fc.uint8Array({ maxLength: 200 }).map((bytes) => Buffer.from(bytes)),
    fc.string({ unit: 'binary' }).map((text) => signed(text)),
    fc.json().map((text) => signed(text)),
    member(frame).map(changed),
    member(envelope).map((changes) => changed({ messages: [{ ...envelope, ...changes }] })),
  );
  const property = fc.property(inputs, (bytes) => {
    let value;
    try {
      value = read(bytes);
    } catch (error) {
      return error instanceof BadFrame && /^[ -~]{10,200}$/.test(error.message);
    }
    return value.from === A && value.messages.every(({ message }) => typeof message.pdu === 'string');
  });
  fc.assert(property, { seed: 4, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? 2000) });
});
