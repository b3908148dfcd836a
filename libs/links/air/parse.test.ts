import fc from 'fast-check';
import { parseUplink, splitMessage } from './parse.ts';
import { parseNetworkFrame } from './parse-down.ts';

const GOOD = { seq: 42, subscriber: '204-1337-1001', area: 1, hex: '4548d14c07061c', bits: 56 };
const ATTACH = { seq: 43, subscriber: '262010000000001', area: 1, attach: { ssScreening: 1 } };
const ABOUT = { seq: 44, subscriber: '262010000000001', area: 1 };
const REPORTS = [
  { ...ABOUT, lost: 'contact' },
  { ...ABOUT, lost: 'paging' },
  { ...ABOUT, classmark: { ssScreening: 3 } },
  { ...ABOUT, attach: {} },
  { seq: 44, subscriber: ABOUT.subscriber, lost: 'paging' },
  { seq: 44, lost: 'all' },
  { seq: 44, lost: 'all', areas: [0, 2] },
];
const NOTICES = [
  { registration: { accepted: true } },
  { registration: { accepted: false, reason: 'unknownIdentity', cause: 2 } },
  { speech: { call: '1-1.5', with: '1-1-2', talker: 'self' } },
  { speech: null },
].map((notice) => ({ seq: 7, subscriber: '1-1-1', ...notice }));

test('a message holds one frame or many', () => {
  expect(['{"a":1}', '[1,2]', '{', ''].map(splitMessage)).toEqual([[{ a: 1 }], [1, 2], undefined, undefined]);
});

test('hex is made lower case, and other keys are dropped', () => {
  expect(parseUplink({ ...GOOD, hex: '4548D14C07061C', rssi: -80 })).toEqual(GOOD);
  expect(parseUplink(ATTACH)).toEqual(ATTACH);
});

test.each([
  ['subscriber', 1001],
  ['subscriber', '1'.repeat(33)],
  ['area', '1'],
  ['area', -1],
  ['hex', '454'],
  ['hex', 'zz'],
  ['hex', ''],
  ['hex', undefined],
  ['hex', '00'.repeat(1025)],
  ['bits', 57],
  ['bits', 0],
  ['bits', null],
  ['attach', {}],
])('a bad %s is named, with the number of its frame (%#)', (field, value) => {
  expect(parseUplink({ ...GOOD, [field]: value })).toEqual({ error: expect.stringMatching(`^${field}: `), seq: 42 });
});

test('reports and notices are read as they are', () => {
  expect(REPORTS.map(parseUplink)).toEqual(REPORTS);
  expect(NOTICES.map(parseNetworkFrame)).toEqual(NOTICES);
});

test("beside a message, lost and classmark are a station's own keys", () => {
  expect(parseUplink({ ...GOOD, lost: 'all', classmark: 7 })).toEqual(GOOD);
  expect(parseUplink({ ...ATTACH, lost: 3 })).toEqual(ATTACH);
});

test.each([
  ['lost', { ...ABOUT, lost: true }],
  ['classmark', { ...ABOUT, lost: 'contact', classmark: { ssScreening: 1 } }],
  ['classmark.ssScreening', { ...ABOUT, classmark: { ssScreening: 4 } }],
  ['classmark.ssScreening', { ...ABOUT, classmark: 1 }],
  ['subscriber', { lost: 'contact' }],
  ['subscriber', { ...ABOUT, lost: 'all' }],
  ['area', { lost: 'all', area: 1 }],
  ['areas', { lost: 'all', areas: [] }],
  ['areas', { lost: 'all', areas: ['1'] }],
  ['areas', { lost: 'all', areas: Array(1025).fill(1) }],
])('a report with a bad %s is refused (%#)', (field, frame) => {
  expect(parseUplink({ seq: 44, ...frame })).toEqual({ error: expect.stringMatching(`^${field}: `), seq: 44 });
});

test.each([0, 1.5, '42', 2 ** 53, undefined])('%p is no sequence number', (seq) => {
  expect(parseUplink({ ...GOOD, seq })).toEqual({ error: 'seq: expected a whole number from 1' });
});

test('any JSON gives a frame that parses again as itself, or a named error', () => {
  const frames = [GOOD, ATTACH, ...REPORTS, ...NOTICES];
  const values = fc.oneof(fc.jsonValue(), fc.constantFrom(...frames.flatMap(Object.values)));
  const damaged = fc
    .tuple(
      fc.constantFrom(...frames),
      fc.dictionary(fc.constantFrom(...frames.flatMap(Object.keys)), values, { maxKeys: 2 }),
    )
    .map(([frame, damage]) => ({ ...frame, ...damage }));
  const property = fc.property(fc.oneof(fc.jsonValue(), damaged), (value) => {
    const frame = parseUplink(value);
    if ('error' in frame)
      expect(frame.error).toMatch(/^(a frame is|(seq|subscriber|areas?|hex|bits|lost|(attach|classmark)[.\w]*): )/);
    else expect(parseUplink(frame)).toEqual(frame);
    const down = parseNetworkFrame(value);
    expect(parseNetworkFrame(down)).toEqual(down);
  });
  fc.assert(property, { seed: 392, numRuns: Number(process.env.SWMI_FUZZ_RUNS ?? 3000) });
});
