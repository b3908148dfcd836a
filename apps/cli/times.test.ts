import { Times } from './times.ts';
import { UsageError } from './usage-error.ts';

function notesOf(options) {
  const notes = [];
  new Times('Europe/Berlin', Date.parse('2026-12-18T23:30:00Z'), (note) => notes.push(note)).period(options);
  return notes;
}

test.each([
  [{ since: 'yesterday 14:03' }, ['--since is 2026-12-18 14:03:00 +01:00 (Europe/Berlin)']],
  [{ until: '2026-12-18T14:03:00Z' }, []],
  [{ on: 'today' }, ['--on is 2026-12-19 00:00:00 +01:00 to 2026-12-19 23:59:59 +01:00 (Europe/Berlin)']],
  [
    { until: '17/12/2026' },
    [
      '--until is 2026-12-17 00:00:00 +01:00 (Europe/Berlin)',
      'Warning: --until leaves out that day. To include it, give --until 2026-12-18, or use --on',
    ],
  ],
  [{ since: '2027-01-01T00:00Z' }, [expect.stringContaining('--since is in the future')]],
  [{ on: 'tomorrow' }, [expect.any(String), expect.stringContaining('--on is in the future')]],
])('%j is told as %j', (options, notes) => expect(notesOf(options)).toEqual(notes));

test.each([
  [{ on: '14:03' }, '--on "14:03" is not a whole day'],
  [{ since: 'today', until: 'yesterday' }, 'the range ends before it begins'],
])('%j is wrong usage', (options, why) => {
  expect(() => notesOf(options)).toThrow(why);
  expect(() => notesOf(options)).toThrow(UsageError);
});
