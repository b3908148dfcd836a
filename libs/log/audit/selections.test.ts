import fc from 'fast-check';
import { chainHash } from '#core/engine';
import { toLine } from './format.ts';
import { matches } from './log.ts';
import { all, holdsInOneNetwork, linesOf, opened } from './logs.fixture.ts';

let day;
beforeAll(async () => (day = await holdsInOneNetwork()));

test('a file gives the rows that match, whatever it was asked before', async () => {
  const { rows, calls, A, B, C, second } = day;
  const [time, position] = [fc.nat(41).map(second), fc.integer({ min: 1, max: rows.length })];
  const filter = fc.record(
    {
      ...{ subscribers: fc.subarray([A, B, C]), call: fc.constantFrom(...calls), types: fc.constant(['CallHeld']) },
      ...{ since: time, until: time, fromPosition: position, toPosition: position },
    },
    { requiredKeys: [] },
  );
  const kept = filter.map(({ subscribers, call, until, toPosition }) => ({ subscribers, call, until, toPosition }));
  const lines = linesOf(rows);
  const property = fc.asyncProperty(fc.array(fc.oneof(kept, filter), { minLength: 6 }), async (filters) => {
    const log = await opened(lines);
    for (const asked of filters) {
      const given = (await all(log.select(asked))).map(({ row }) => row.position);
      expect(given).toEqual(rows.filter((row) => matches(row, asked)).map(({ position }) => position));
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test("a row is not passed over for its spelling, nor another's for being of a later version", async () => {
  const last = day.rows.at(-1);
  const withLast = (body) => {
    const lines = linesOf(day.rows.slice(0, -1));
    return opened([...lines, toLine({ body, hash: chainHash(JSON.parse(lines.at(-1)).hash, body) })]);
  };
  const escaped = await withLast(JSON.stringify({ ...last, subscriber: 'Z' }).replace('"Z"', '"\\u005a"'));
  expect(await all(escaped.select({ subscribers: ['Z'] }))).toHaveLength(1);
  const later = await withLast(JSON.stringify({ ...last, version: 2 }));
  await expect(all(later.select({ subscribers: ['nobody'] }))).rejects.toThrow('its version is 2');
});
