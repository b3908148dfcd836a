import { difference, duration, fineDateTime, readTime, showTimesIn } from './time.ts';

beforeAll(() => showTimesIn('Europe/Amsterdam'));

test('a time is shown in the zone, and reads back as it was', () => {
  expect(fineDateTime('2026-07-01T22:00:00.050Z')).toBe('2026-07-02 00:00:00.050');
  expect(readTime('2026-07-02 00:00:00.050')).toBe('2026-07-01T22:00:00.050Z');
});

test.each([
  ['2026-01-15', '2026-01-14T23:00:00.000Z'],
  [' 2026-01-15t14:03 ', '2026-01-15T13:03:00.000Z'],
  ['2026-01-15T14:03:00Z', '2026-01-15T14:03:00.000Z'],
  ['2026-01-15 14:03:00 -05:00', '2026-01-15T19:03:00.000Z'],
  ['2026-03-29 01:30', '2026-03-29T00:30:00.000Z'],
  ['2026-03-29 03:30', '2026-03-29T01:30:00.000Z'],
  ['19/12/2026 14:03', '2026-12-19T13:03:00.000Z'],
  ['2026-03-29 02:30', undefined],
  ['2026-02-30 12:00', undefined],
  ['2026-13-01', undefined],
  ['2026-01-15 25:00', undefined],
  ['01/02/2026', undefined],
  ['', undefined],
])('%j is read as %s', (typed, expected) => expect(readTime(typed)).toBe(expected));

test('a date at the end of a range includes its day', () => {
  expect(readTime('2026-01-15', 'end')).toBe('2026-01-15T22:59:59.999Z');
});

test('durations round down, and differences keep their sign', () => {
  expect([-5, 59_999, 61_000, 3_660_000, 90_000_000].map(duration)).toEqual([
    '0 s',
    '59 s',
    '1 min 1 s',
    '1 h 1 min',
    '1 d 1 h',
  ]);
  expect([0, -3, 1250, 125_000].map(difference)).toEqual(['+0 ms', '−3 ms', '+1.25 s', '+2 min']);
});
