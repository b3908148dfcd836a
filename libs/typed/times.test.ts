import { TimeReader, Unreadable } from '#typed';

const now = Date.parse('2026-12-18T23:30:00Z');
const read = (text, zone = 'Europe/Berlin') => new Date(new TimeReader(zone, now).moment(text).at).toISOString();

// It is already Saturday the 19th in Berlin.
test.each([
  ['14:03', '2026-12-19T13:03:00.000Z'],
  [' 9:03:07,5 ', '2026-12-19T08:03:07.500Z'],
  ['2:03\u202fPM', '2026-12-19T13:03:00.000Z'],
  ['12am', '2026-12-18T23:00:00.000Z'],
  ['14:03 UTC', '2026-12-18T14:03:00.000Z'],
  ['Yesterday at 14:03', '2026-12-18T13:03:00.000Z'],
  ['14:03 yesterday', '2026-12-18T13:03:00.000Z'],
  ['today', '2026-12-18T23:00:00.000Z'],
  ['2026-12-18', '2026-12-17T23:00:00.000Z'],
  ['2026-07-01  14:03', '2026-07-01T12:03:00.000Z'],
  ['2026-12-18T14:03', '2026-12-18T13:03:00.000Z'],
  ['18.12.2026 14:03', '2026-12-18T13:03:00.000Z'],
  ['18 dec 2026, 14:03', '2026-12-18T13:03:00.000Z'],
  ['December 18, 2026 2:03 pm', '2026-12-18T13:03:00.000Z'],
  ['2026-12-18t14:03:00.123456789z', '2026-12-18T14:03:00.123Z'],
  ['2026-12-18T14:03:00-03:30', '2026-12-18T17:33:00.000Z'],
  ['2026-12-18 14:03 +0530', '2026-12-18T08:33:00.000Z'],
  ['2026-12-18 14:03 Asia/Tokyo', '2026-12-18T05:03:00.000Z'],
  ['2026-10-25 02:30 +01:00', '2026-10-25T01:30:00.000Z'],
  ['10 minutes ago', '2026-12-18T23:20:00.000Z'],
  ['1.5h ago', '2026-12-18T22:00:00.000Z'],
  ['an hour ago', '2026-12-18T22:30:00.000Z'],
  ...['19/12/2026', '12/19/2026', '19-12-2026', '19-Dec-2026', '2026/12/19', '2026‑12‑19', 'Dec 19th', 'saturday']
    .concat('Sat, 19 Dec 2026', '19. December 2026')
    .map((text) => [text, '2026-12-18T23:00:00.000Z']),
  ['5/5/2026 14:03', '2026-05-05T12:03:00.000Z'],
  ['20 Dec', '2025-12-19T23:00:00.000Z'],
  ['monday 14:03', '2026-12-14T13:03:00.000Z'],
  ['14:03 on Mon', '2026-12-14T13:03:00.000Z'],
  ['last saturday', '2026-12-11T23:00:00.000Z'],
  ['last week', '2026-12-06T23:00:00.000Z'],
  ['7d', '2026-12-11T23:30:00.000Z'],
  ['last 7 days', '2026-12-11T23:30:00.000Z'],
  ['last hour', '2026-12-18T22:30:00.000Z'],
  ['1h30m', '2026-12-18T22:00:00.000Z'],
  ['now', '2026-12-18T23:30:00.000Z'],
])('%s is %s', (text, expected) => expect(read(text)).toBe(expected));

test.each([
  ['2026-10-25 02:30', 'came twice in Europe/Berlin: add +02:00 or +01:00'],
  ['2026-03-29 02:30', 'did not exist in Europe/Berlin'],
  ['01/02/2026 14:03', 'could be day first or month first: write it as 2026-02-01 or 2026-01-02'],
  ['19/12/26', 'write the year with four digits'],
  ['31/02/2026', 'is not a time'],
  ['monday 19 Dec 2026', 'names a date that is a Saturday'],
  ['7d and more', 'is not a time'],
  ['14:03 IST', 'ends in "IST", which is not a zone'],
  ['2026-02-30 14:03', 'is not a time'],
  ['25:00', 'is not a time'],
  ['24:00', 'is not a time'],
  ['14:03 pm', 'is not a time'],
  ['1403', 'is not a time'],
  ['', 'is not a time'],
  ['3 parsecs ago', 'is not a time'],
  ['99999999999 weeks ago', 'is out of range'],
  ['1'.repeat(101), 'is longer than 100 characters'],
])('%s is refused', (text, why) => {
  expect(() => read(text)).toThrow(why);
  expect(() => read(text)).toThrow(Unreadable);
});

test.each([
  ['19/12/2026', '2026-12-18T23:00:00.000Z', '2026-12-19T22:59:59.999Z'],
  ['3 days ago', '2026-12-15T23:00:00.000Z', '2026-12-16T22:59:59.999Z'],
  ['last week', '2026-12-06T23:00:00.000Z', '2026-12-13T22:59:59.999Z'],
  ['last month', '2026-10-31T23:00:00.000Z', '2026-11-30T22:59:59.999Z'],
  ['2026-10-25', '2026-10-24T22:00:00.000Z', '2026-10-25T22:59:59.999Z'],
  // Its clocks go from 24:00 to 01:00.
  ['2026-09-06', '2026-09-06T04:00:00.000Z', '2026-09-07T02:59:59.999Z', 'America/Santiago'],
])('the whole of %s is from %s to %s', (...[text, since, until, zone = 'Europe/Berlin']) =>
  expect(new TimeReader(zone, now).days(text)).toEqual({ since: Date.parse(since), until: Date.parse(until) }),
);

test.each(['yesterday 14:03', '7d'])('%s is no whole day', (text) =>
  expect(() => new TimeReader('UTC').days(text)).toThrow('is not a whole day'),
);

test('an unknown zone is refused', () => expect(() => new TimeReader('Mars/Olympus')).toThrow('is not a time zone'));
