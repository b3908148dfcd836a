import fc from 'fast-check';
import { callsJson, timersJson, transitsJson } from './activity-json.ts';

const text = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.constantFrom('204-1337.7', '+4917', 'a\n', '"', '\\', '\ud800'),
);
const time = fc.maxSafeNat();
const optional = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const call = fc.record({
  call: text,
  callId: fc.nat(),
  otherParty: text,
  phase: fc.constantFrom('setup', 'waiting', 'connected', 'clearing'),
  heldSince: optional(time),
  heldByOther: fc.boolean(),
  identifier: optional(fc.nat()),
  channel: fc.boolean(),
});

test.each([
  ['calls', callsJson, call],
  ['timers', timersJson, fc.record({ name: text, call: optional(text), due: time })],
  ['transits', transitsJson, text],
])('%s are written as JSON.stringify writes them', (_, json, item) => {
  const property = fc.property(fc.array(item, { maxLength: 3 }), (items) => {
    expect(json(items)).toBe(JSON.stringify(items));
  });
  fc.assert(property, { seed: 1 });
});
