import { restore } from '#core/engine';
import { useDatabases } from '../../../test/support/database.ts';
import { X } from '../../tetra/network/swmis.fixture.ts';
import { checkProjections } from './check.ts';
import { packLog } from './packing/pack.ts';
import { rebuildProjections } from './rebuild.ts';
import { restoreLog } from './restore.ts';
import { collect, commitAll, recordTraffic, rules, startToyOn } from './traffic.fixture.ts';

const freshDatabase = useDatabases();
let database, log, rows, memory, b;
beforeAll(async () => {
  const traffic = await recordTraffic();
  ({ rows, memory, b } = traffic);
  database = await commitAll(await freshDatabase(), traffic.batches);
  log = database.log;
});

const positions = (items) => items.map(({ position }) => position);
const selected = async (filter, from = log) => (await collect(from.rows(filter))).map(({ row }) => row.position);

test.each([`update log set body = ''`, 'delete from log', 'truncate log'])('"%s" is refused', async (statement) => {
  await expect(database.sql.unsafe(statement)).rejects.toThrow('The log is append-only');
});

describe.each([
  ['nothing is packed', () => []],
  ['most is packed, in uneven blocks', () => [1, 60, 61, 200, rows.length - 40]],
  ['all is packed', () => [rows.length]],
])('when %s', (_, ends) => {
  beforeAll(async () => {
    for (const end of ends()) await packLog(database, end);
  });

  test('the rows come back as they were written', async () => {
    const essence = ({ body, hash }) => [body, hash];
    expect((await collect(log.rows())).map(essence)).toEqual(memory.rows.map(essence));
    expect({ ...(await log.head()), ...(await log.configuration()) }).toEqual((await memory.recover()).head);
  });

  test('a time leads to the last position at or before it', async () => {
    for (const time of [...new Set(rows.map(({ at }) => at))].flatMap((at) => [at - 1, at, at + 1])) {
      expect(await log.positionAt(time)).toBe(rows.findLast(({ at }) => at <= time)?.position ?? 0);
    }
  });

  test('filters combine', async () => {
    const [since, until] = [rows[50].at, rows[200].at];
    const held = ({ event }) => event.type === 'CallHeld';
    for (const [filter, wanted] of [
      [{ after: 5, upTo: 9 }, ({ position }) => position > 5 && position <= 9],
      [{ since, until }, ({ at }) => at >= since && at <= until],
      [{ subscriber: b, since }, ({ subscriber, at }) => subscriber === b && at >= since],
      [{ types: ['CallHeld', 'RetrievalRefused'] }, (row) => held(row) || row.event.type === 'RetrievalRefused'],
      [{ types: ['CallHeld'], after: 100, until }, (row) => held(row) && row.position > 100 && row.at <= until],
      [{ types: ['CallHeld'], subscriber: b }, (row) => held(row) && row.subscriber === b],
    ]) {
      const expected = positions(rows.filter(wanted));
      expect(expected.length).toBeGreaterThan(3);
      expect(await selected(filter)).toEqual(expected);
      expect(await selected({ ...filter, newestFirst: true })).toEqual(expected.toReversed());
      expect(await selected({ ...filter, limit: 3 })).toEqual(expected.slice(0, 3));
    }
    for (const filter of [
      { subscriber: 'nobody' },
      { call: 'none' },
      { types: ['None'] },
      { until: 0 },
      { limit: 0 },
    ]) {
      expect(await selected(filter)).toEqual([]);
    }
  });

  test("a call's rows are found, whether it has ended or not", async () => {
    const calls = new Set(rows.flatMap(({ event }) => event.call ?? []));
    expect(calls.size).toBe(4);
    for (const call of calls) {
      const naming = rows.filter((row) => JSON.stringify(row).includes(`"call":"${call}"`));
      expect(await selected({ call })).toEqual(positions(naming));
    }
  });

  test('a subscriber is rebuilt at any position or time', async () => {
    const stream = memory.rows.filter(({ row }) => row.subscriber === b).map(({ row, body }) => ({ ...row, body }));
    const replayed = (wanted) => restore(rules, { rows: stream.filter(wanted) });
    for (const index of [0, 48, 49, 50, 99, 120]) {
      const { position, at } = stream[index];
      expect(await log.aggregate(rules, b, position)).toEqual(replayed((row) => row.position <= position));
      expect(await log.aggregate(rules, b, await log.positionAt(at))).toEqual(replayed((row) => row.at <= at));
    }
    expect((await log.aggregate(rules, b)).view).toEqual(memory.views.get(b));
    expect((await log.aggregate(rules, b, await log.positionAt(0))).length).toBe(0);
  });

  test("a peer's messages are read from any number", async () => {
    const numbered = (messages) => messages.map(({ stored, mail }) => [stored.hash, mail.seq, mail.message.pdu]);
    expect(numbered(await log.outgoing(X, 2, 3))).toEqual(numbered(memory.outbox.get(X).slice(1, 4)));
    expect(numbered(await log.outgoing(X, 1, 99))).toEqual(numbered(memory.outbox.get(X)));
    expect(await log.outgoing(X, 1000, 3)).toEqual([]);
  });
});

test('readers go on across pages, and a station gets its own downlinks', async () => {
  const long = await freshDatabase();
  const toy = await startToyOn(long);
  const stationOf = (i) => (i % 1500 === 0 ? 'quiet "one"' : 'site');
  await Promise.all(Array.from({ length: 4500 }, (_, i) => toy.say('a', 'count', { station: stationOf(i) })));
  await toy.lease.release();
  const all = Array.from({ length: 4500 }, (_, i) => i + 2);
  for (const packed of [0, 2600]) {
    await packLog(long, packed);
    for (const filter of [{ after: 1 }, { subscriber: 'a' }, { types: ['Counted'] }]) {
      expect(await selected(filter, long.log)).toEqual(all);
    }
    const downlinks = async (...args) => positions(await collect(long.log.downlinks(...args)));
    expect(await downlinks('quiet "one"', 0)).toEqual([2, 1502, 3002]);
    expect(await downlinks('quiet "one"', 2, 3001)).toEqual([1502]);
    expect(await downlinks('site', 255)).toEqual(all.filter((position) => position > 255 && position % 1500 !== 2));
    expect(await downlinks('idle', 0)).toEqual([]);
  }
});

test('a log is restored whole or not at all, and into an empty database only', async () => {
  const copy = await freshDatabase();
  await expect(restoreLog(copy, [memory.rows.slice(0, 5), memory.rows.slice(6)])).rejects.toThrow(
    'Row 7 stands where row 6 should',
  );
  expect(await copy.log.head()).toBeUndefined();

  expect(await restoreLog(copy, log.rows())).toBe(rows.length);
  await rebuildProjections(copy, rules);
  expect(await copy.log.head()).toEqual(await log.head());
  expect((await checkProjections(copy, rules)).differences).toEqual([]);
  await expect(restoreLog(copy, log.rows())).rejects.toThrow('The database is not empty');
});
