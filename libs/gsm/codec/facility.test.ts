import { decodeUplink, encodeDownlink, explain, Problem, rejectOf } from './index.ts';

function inFacility(spaced: string) {
  const hex = spaced.replaceAll(' ', '');
  return { hex: `033a${(hex.length / 2).toString(16).padStart(2, '0')}${hex}` };
}
const read = (spaced: string) => decodeUplink(inFacility(spaced))['facility'];
const activation = { component: 'invoke', invokeId: 1, operation: 'activateSS', ssCode: 0x41 };

test.each([
  ['short lengths', 'a1 0b 02 01 01 02 01 0c 30 03 04 01 41'],
  ['a long length', 'a1 81 0b 02 01 01 02 01 0c 30 03 04 01 41'],
  ['indefinite lengths', 'a1 80 02 01 01 02 01 0c 30 80 04 01 41 00 00 00 00'],
  ['a linked id', 'a1 0e 02 01 01 80 01 00 02 01 0c 30 03 04 01 41'],
  ['a later extension', 'a1 0d 02 01 01 02 01 0c 30 05 04 01 41 84 00'],
])('an invoke is read with %s', (_, hex) => expect(read(hex)).toEqual([activation]));

test.each([
  ['a5 03 02 01 01', 'unrecognizedComponent', undefined],
  ['a1 03 04 01 01', 'mistypedComponent', undefined],
  ['a1 03 02 01 07', 'mistypedComponent', 7],
  ['a1 09 02 01 07', 'badlyStructuredComponent', undefined],
  ['a1 06 02 01 07 02 01 3b', 'unrecognizedOperation', 7],
  ['a1 06 02 01 07 02 01 0c', 'mistypedParameter', 7],
  ['a1 08 02 01 07 02 01 0c 30 00', 'mistypedParameter', 7],
  ['a1 0c 02 01 07 02 01 0c 30 04 04 02 41 41', 'mistypedParameter', 7],
  ['a2 08 02 01 07 30 03 02 01 3c', 'unrecognizedResultId', 7],
])('%s is unusable: %s', (hex, problem, invokeId) => {
  expect(read(hex).map(rejectOf)).toEqual([{ component: 'reject', invokeId, problem: Problem[problem] }]);
});

test('a sound component is kept when the next one is broken', () => {
  expect(read('a1 0b 02 01 01 02 01 0c 30 03 04 01 41 a1 09')).toMatchObject([activation, { component: 'unusable' }]);
});

test('a reject without an invoke id has NULL in its place', () => {
  const facility = read('a1 09').map(rejectOf);
  const { hex } = encodeDownlink({ message: 'SS RELEASE COMPLETE', ti: { flag: 1, value: 0 }, facility });
  expect(hex).toBe('8b2a1c07a4050500800102');
});

test('one caller cannot change what the next one decodes', () => {
  const hex = 'a1 0e 02 01 01 02 01 0c 30 06 04 01 41 83 01 11';
  expect(() => (read(hex)[0].basicService.code = 0)).toThrow(TypeError);
  expect(read(hex)[0].basicService).toEqual({ kind: 'teleservice', code: 0x11 });
});

test('a component is explained member by member, even when it has been decoded before', () => {
  const hex = 'a1 0e 02 01 01 02 01 10 30 06 81 01 42 8f 01 01';
  read(hex);
  const { fields } = explain('down', inFacility(hex));
  expect(fields.slice(6).map(({ depth, name, meaning }) => [depth, name, meaning])).toEqual([
    [1, 'Component', 'invoke'],
    [2, 'Invoke ID', ''],
    [2, 'Operation code', 'notifySS'],
    [2, 'NotifySS-Arg', ''],
    [3, 'ss-Code', 'hold'],
    [3, 'callOnHold-Indicator', 'call on hold'],
  ]);
});
