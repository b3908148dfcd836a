import { Batch, chain, MemoryStore, restore } from '#core/engine';
import { useDatabases } from '../../../test/support/database.ts';
import { startToy } from '../../core/engine/toy.fixture.ts';
import { checkProjections } from './check.ts';
import { withSession } from './connection.ts';
import { acquireWriter } from './election.ts';
import { PostgresStore } from './postgres-store.ts';
import { collect, recordTraffic, rules, startToyOn, toyRules } from './traffic.fixture.ts';

const freshDatabase = useDatabases();
const leases = [];
afterEach(() => Promise.all(leases.splice(0).map((lease) => lease.release())));

/** Each gives a function that opens the same store again, as a new writer would. */
const stores = {
  async MemoryStore() {
    const store = new MemoryStore();
    return () => store;
  },
  async PostgresStore() {
    const database = await freshDatabase();
    return async () => {
      await leases.pop()?.release();
      leases.push(await acquireWriter(database, { rules: toyRules }));
      return leases[0].store;
    };
  },
};

function batchAt(position, ...changes) {
  const batch = new Batch(1);
  changes.forEach(([change, subscriber], offset) => {
    const row = { position: position + offset, at: 1, version: 1, subscriber, event: { type: 'Asked' } };
    batch.rows.push(chain('', row));
    batch.identifiers.push({ change, area: 1, identifier: 1, subscriber, call: 'c', position: row.position, at: 1 });
  });
  return batch;
}

describe.each(Object.keys(stores))('the contract, on %s', (name) => {
  let open, store, toy;
  beforeEach(async () => {
    open = await stores[name]();
    store = await open();
    expect({ ...(await store.recover()), database: undefined }).toEqual(await new MemoryStore().recover());
    toy = await startToy({ store });
  });

  test('a new writer recovers cursors, identifiers in the order of freeing, and timers', async () => {
    for (const [subscriber, words] of [
      ['a', 'take'],
      ['b', 'take'],
      ['c', 'take'],
      ['c', 'give'],
      ['a', 'give'],
      ['b', 'alarm 500'],
      ['a', 'send 3-3'],
    ]) {
      await toy.say(subscriber, words);
    }
    await toy.mail({ incarnation: 7, seq: 1 });
    const { head, stations, received, sent, identifiers, busy } = await (await open()).recover();
    expect(head).toMatchObject({ position: 9, at: toy.clock.now(), settings: { network: '1-1' } });
    expect([[...stations], [...received], [...sent]]).toEqual([
      [['site', 7]],
      [['2-2', { incarnation: 7, seq: 1 }]],
      [['3-3', 1]],
    ]);
    const numbers = (taken) => identifiers.filter((i) => i.taken === taken).map(({ identifier }) => identifier);
    expect([numbers(true), numbers(false)]).toEqual([[2], [3, 1]]);
    expect(busy).toContainEqual({
      subscriber: 'b',
      area: 1,
      channels: 1,
      deadline: toy.clock.now() + 500,
      awaitsIdentifier: false,
    });
  });

  test('a load gives the last snapshot and the rows after it', async () => {
    await Promise.all(Array.from({ length: 103 }, () => toy.say('a', 'count')));
    const histories = await store.load(['a', 'nobody'], 1);
    expect([...histories.keys()]).toEqual(['a']);
    expect(histories.get('a').rows.map(({ position }) => position)).toEqual([102, 103, 104]);
    expect(restore(toyRules, histories.get('a'))).toMatchObject({
      length: 103,
      station: 'site',
      state: { count: 103 },
    });
  });

  test('an identifier may be freed and taken again within a batch', async () => {
    await store.commit(batchAt(2, ['taken', 'a']));
    await store.commit(batchAt(3, ['freed', 'a'], ['taken', 'b'], ['freed', 'b'], ['taken', 'c']));
    expect((await store.recover()).identifiers).toEqual([{ area: 1, identifier: 1, taken: true }]);
  });

  test('batches that are under way together are stored in their order', async () => {
    const batches = [batchAt(2, ['taken', 'a']), batchAt(3, ['freed', 'a']), batchAt(4, ['taken', 'b'])];
    await Promise.all(batches.map((batch) => store.commit(batch)));
    expect((await store.recover()).head.position).toBe(4);
  });

  test('one that is sent behind a batch that fails is not stored', async () => {
    await store.commit(batchAt(2, ['taken', 'a']));
    const batches = [batchAt(3, ['taken', 'b']), batchAt(4, ['freed', 'b'])];
    const results = await Promise.allSettled(batches.map((batch) => store.commit(batch)));
    expect(results.map(({ status }) => status)).toEqual(['rejected', 'rejected']);
    expect((await (await open()).recover()).head.position).toBe(2);
  });

  test.each([
    ['a position that is taken', batchAt(2, ['freed', 'a']), /position|log_pkey/i],
    ['a gap', batchAt(4, ['freed', 'a']), /position/i],
    ['an identifier that is taken', batchAt(3, ['taken', 'b']), 'Identifier 1 of area 1 is taken'],
    [
      'one taken twice in a batch',
      batchAt(3, ['freed', 'a'], ['taken', 'b'], ['taken', 'c']),
      'Identifier 1 of area 1 is taken',
    ],
    ['one that is freed too late', batchAt(3, ['taken', 'b'], ['freed', 'b']), 'Identifier 1 of area 1 is taken'],
  ])('%s fails the whole batch', async (_, batch, message) => {
    await store.commit(batchAt(2, ['taken', 'a']));
    const before = await store.recover();
    await expect(store.commit(batch)).rejects.toThrow(message);
    expect(await (await open()).recover()).toEqual(before);
  });
});

test("a deposed writer's second batch does not follow its rival's rows, though their positions meet", async () => {
  const database = await freshDatabase();
  const toy = await startToyOn(database);
  leases.push(toy.lease);
  await toy.lease.store.commit(batchAt(2, ['taken', 'rival']));
  await withSession(database.url, 'deposed', async (sql) => {
    const deposed = new PostgresStore({ locked: (work) => work(sql) });
    const results = await Promise.allSettled([
      deposed.commit(batchAt(2, ['taken', 'a'])),
      deposed.commit(batchAt(3, ['freed', 'a'])),
    ]);
    expect(results.map(({ reason }) => reason?.message)).toEqual([
      expect.stringContaining('log_pkey'),
      'The batch up to position 2 was not stored',
    ]);
  });
});

test('through real calls, PostgreSQL recovers and loads what memory does', async () => {
  const { batches } = await recordTraffic();
  const memory = new MemoryStore();
  leases.push(await acquireWriter(await freshDatabase(), { rules }));
  const essence = async (store, subscribers) => {
    const { identifiers, busy, received, ...rest } = await store.recover();
    const named = (items) => new Set(items);
    return {
      ...rest,
      database: undefined,
      received: [...received].map(([peer, { seq }]) => `${peer} ${seq}`).sort(),
      identifiers: named(identifiers),
      busy: named(busy.filter(({ channels, deadline }) => channels > 0 || deadline)),
      histories: await store.load(subscribers, rules.stateVersion),
    };
  };
  for (const batch of batches) {
    await Promise.all([memory.commit(batch), leases[0].store.commit(batch)]);
    const subscribers = [...batch.views.keys()];
    expect(await essence(leases[0].store, subscribers)).toEqual(await essence(memory, subscribers));
  }
});

test('any text is stored to the byte, and fails no batch', async () => {
  const database = await freshDatabase();
  const toy = await startToyOn(database);
  leases.push(toy.lease);
  const reasons = ['', 'a\nb\0c', '\ud800 "{NULL}" \\ \' $1 é 📻', 'x'.repeat(199) + '📻' + 'y'.repeat(9000)];
  await Promise.all(reasons.map((reason) => toy.engine.note({ type: 'MessageParked', subscriber: 'a', reason })));
  const stored = await collect(database.log.rows({ types: ['MessageParked'] }));
  expect(stored.map(({ row }) => row.event.reason)).toEqual(reasons);
  expect(stored[2].hash).toBe(chain(stored[1].hash, stored[2].row).hash);
  expect((await checkProjections(database, toyRules)).differences).toEqual([]);
});

test('a snapshot that is damaged, or of another state version, is passed over', async () => {
  const database = await freshDatabase();
  const toy = await startToyOn(database);
  leases.push(toy.lease);
  await Promise.all(Array.from({ length: 60 }, () => toy.say('a', 'count')));
  const rowsRead = async (version) => (await toy.lease.store.load(['a'], version)).get('a').rows.length;
  expect([await rowsRead(1), await rowsRead(2)]).toEqual([10, 60]);
  await database.sql`update projections.snapshots set snapshot = '{"sta'`;
  expect(await rowsRead(1)).toBe(60);
});
