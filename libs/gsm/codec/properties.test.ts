import fc from 'fast-check';
import { pcap } from '#log/capture';
import { describeWith } from '../../../test/support/prerequisites.ts';
import { dissect } from '../../../test/support/tshark.ts';
import {
  decodeDownlink,
  DecodeError,
  decodeUplink,
  encodeDownlink,
  encodeUplink,
  explain,
  summarize,
} from './index.ts';
import { hexOctets, messages, runs } from './messages.fixture.ts';
import { asWireshark } from './tshark.fixture.ts';

const ways = [
  ['up', encodeUplink, decodeUplink],
  ['down', encodeDownlink, decodeDownlink],
] as const;
const binary = (hex: string) => [...hex].map((digit) => parseInt(digit, 16).toString(2).padStart(4, '0')).join('');
const UNLIMITED = 2 ** 31 - 1;

describe.each(ways)('on the %slink', (direction, encode, decode) => {
  test(
    'every message survives a round trip',
    () => {
      fc.assert(
        fc.property(messages[direction], (message) => {
          expect(decode(encode(message))).toEqual(message);
        }),
        runs(500),
      );
    },
    UNLIMITED,
  );

  const damaged = fc
    .tuple(messages[direction], fc.nat(), hexOctets(0, 2), fc.nat(2))
    .map(([message, place, put, cut]) => {
      const { hex } = encode(message);
      const at = 2 * (place % (hex.length / 2));
      return hex.slice(0, at) + put + hex.slice(at + 2 * cut);
    });
  const anyFacility = hexOctets(0, 30).map((hex) => `033a${(hex.length / 2).toString(16).padStart(2, '0')}${hex}`);

  test(
    'any octets give a message or a DecodeError, and an explanation without gaps',
    () => {
      fc.assert(
        fc.property(fc.oneof(hexOctets(0, 260), anyFacility, { arbitrary: damaged, weight: 4 }), (hex) => {
          const { fields, error, summary } = explain(direction, { hex });
          const explained = fields.map(({ bits }) => bits).join('');
          expect(explained).toBe(error ? binary(hex).slice(0, explained.length) : binary(hex));
          expect(summarize(direction, { hex })).toBe(summary);
          if (error) expect(() => decode({ hex })).toThrow(DecodeError);
          else expect(decode({ hex }).message).toBe(summary.split(/ (TI|for|cause) /)[0]);
        }),
        runs(1000),
      );
    },
    UNLIMITED,
  );
});

describeWith('tshark')('tshark', () => {
  test.each(ways)('reads in every field of the %slink what we meant by it', (direction, encode) => {
    const sample = fc.sample(messages[direction], { seed: 1, numRuns: 600 });
    const subscriber = '262010000000001';
    const capture = pcap(sample.map((message) => ({ at: 0, kind: 'gsm', direction, subscriber, ...encode(message) })));
    const expected = sample.map((message) => ({ ...asWireshark(message), '_ws.expert.message': '' }));
    const inDecimal = (text: string) => text.replace(/0x[0-9a-f]+/g, (hex) => String(Number(hex)));
    const packets = dissect(capture, Object.keys(expected[0]));
    expect(packets).toHaveLength(sample.length);
    packets.forEach((packet, index) => {
      const read = Object.fromEntries(Object.entries(packet).map(([field, text]) => [field, inDecimal(text)]));
      const { hex } = encode(sample[index]);
      expect({ hex, ...read }).toEqual({ hex, ...expected[index] });
    });
  });
});
