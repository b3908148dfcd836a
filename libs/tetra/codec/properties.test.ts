import fc from 'fast-check';
import { fromBits } from '../../../test/support/tetra-bits.ts';
import { DecodeError, decodeDownlink, decodeUplink, encodeDownlink, encodeUplink, explain } from './index.ts';
import { downlinkSamples, uplinkSamples } from './samples.fixture.ts';

const runs = { seed: 392, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? 1000) };
const noise = fc.string({ unit: fc.constantFrom('0', '1'), maxLength: 200, size: 'max' });

const uint = (width) => fc.nat(2 ** width - 1);
const upToSeven = (entry) => fc.array(entry, { maxLength: 7 });
const party = fc.record({ ssi: uint(24), extension: uint(24) }, { requiredKeys: ['ssi'] });
const externalNumber = fc.string({ unit: fc.constantFrom(...'0123456789*#+'), minLength: 1, maxLength: 24 });
const callId = uint(14);
const named = (pdu, members) => fc.record({ pdu: fc.constant(pdu), ...members });

const callOnHold = fc.oneof(
  fc.record({ callId }),
  fc.record({ callId, party }),
  fc.record({ callId, party, externalNumber }),
);
const ssPdu = fc.oneof(
  named('INTERROGATE ACK', { success: fc.constant(true), calls: upToSeven(callOnHold) }),
  named('LOCATION CHANGE', {
    changed: upToSeven(fc.record({ oldCallId: callId, newCallId: callId })),
    lost: upToSeven(callId),
  }),
  named('RETRIEVE ACK', { success: fc.constant(false), cause: uint(3) }),
  named('ACTION NOT SUPPORTED', { ssType: uint(6), pduType: uint(5) }),
);

test('SS PDUs of any content come back from their container as they went in', () => {
  const pdus = named('D-RELEASE', {
    callId,
    cause: uint(5),
    facilities: fc.array(ssPdu, { minLength: 1, maxLength: 3 }),
  });
  fc.assert(
    fc.property(pdus, (pdu) => {
      expect(decodeDownlink(encodeDownlink(pdu))).toEqual(pdu);
    }),
    runs,
  );
});

describe.each([
  ['up', uplinkSamples, decodeUplink, encodeUplink],
  ['down', downlinkSamples, decodeDownlink, encodeDownlink],
])('%slink', (direction, samples, decode, encode) => {
  const sound = samples.map(([bits]) => bits.replaceAll(/\s/g, ''));
  const sample = fc.constantFrom(...sound);
  const flipped = fc.tuple(sample, fc.array(fc.nat(400), { maxLength: 4 })).map(([bits, places]) => {
    const flips = places.map((place) => place % bits.length);
    return [...bits].map((bit, place) => (flips.includes(place) ? 1 - bit : bit)).join('');
  });
  const spliced = fc.tuple(sample, fc.nat(80), noise).map(([bits, keep, tail]) => bits.slice(0, keep) + tail);

  test('any bits give a PDU that survives encoding, or a DecodeError; the explanation covers them without gaps', () => {
    fc.assert(
      fc.property(fc.oneof(noise, flipped, spliced), (bits) => {
        const message = fromBits(bits);
        const { fields, error, summary } = explain(direction, message);
        expect(bits.startsWith(fields.map((field) => field.bits).join(''))).toBe(true);
        if (error && !summary.includes('MALFORMED SS')) {
          expect(() => decode(message)).toThrow(DecodeError);
          expect(error.offset).toBeLessThanOrEqual(bits.length);
        } else {
          expect(decode(encode(decode(message)))).toEqual(decode(message));
        }
      }),
      runs,
    );
  });

  test('a message that is cut anywhere is reported as cut', () => {
    // The optional part of MM PDU/FUNCTION NOT SUPPORTED has no length of its own.
    for (const bits of sound.filter((bits) => !bits.startsWith('001111100111'))) {
      for (let length = 0; length < bits.length; length++) {
        expect(explain(direction, fromBits(bits.slice(0, length))).error?.fault).toBe('cut');
      }
    }
  });
});
