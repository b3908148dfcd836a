import { describeWithVectors, vectors } from '../../../test/support/prerequisites.ts';
import { decodeDownlink, decodeUplink, encodeDownlink, encodeUplink } from './index.ts';
import { asWireshark } from './tshark.fixture.ts';

/** A bare component is read inside a FACILITY. */
const octetsOf = ({ form, hex }) => ({
  hex: form === 'component' ? `033a${(hex.length / 2).toString(16).padStart(2, '0')}${hex}` : hex,
});
const decode = (vector) => (vector.direction === 'MS>N' ? decodeUplink : decodeDownlink)(octetsOf(vector));

function expectAsDissected(vector) {
  const ours = asWireshark(decode(vector));
  const { 'gsm_a.dtap.seq_no': _sequence, ...dissected } = vector.tshark;
  for (const [field, value] of Object.entries(dissected)) {
    expect([vector.hex, field, ours[field]]).toEqual([vector.hex, field, String(value)]);
  }
}

describeWithVectors('the vectors', () => {
  test('every public one decodes to what tshark read in it', () => {
    const all = vectors('gsm-public.json').vectors;
    expect(all.length).toBeGreaterThan(40);
    all.forEach(expectAsDissected);
  });

  test('every composed one does too, and is written again octet for octet', () => {
    const all = vectors('gsm-composed.json').examples;
    expect(all.length).toBeGreaterThan(60);
    for (const vector of all) {
      expectAsDissected(vector);
      if (vector.tshark['gsm_a.dtap.seq_no']) continue;
      expect((vector.direction === 'MS>N' ? encodeUplink : encodeDownlink)(decode(vector))).toEqual(octetsOf(vector));
    }
  });
});
