import { MemoryStore } from '#core/engine';
import { networkKinds } from '#core/networks';
import { DatabaseLog, decideLogAgain, holdRecords, verify } from '#log/audit';
import { acquireWriter, checkProjections, expireLog, packLog, recordExpiry } from '#log/store';
import { collect } from '../../libs/log/store/traffic.fixture.ts';
import { useDatabases } from '../support/database.ts';
import { createExpiries } from './expiries.ts';
import { createRandom } from './random.ts';
import { hasRestores, simulate, weatherOf } from './simulate.ts';

const freshDatabase = useDatabases();

/** The first seeds, or with SWMI_SEEDS as many as that, in some weathers and without restores. */
const seedsIn = (weathers, count) =>
  Array.from({ length: Number(process.env.SWMI_SEEDS ?? count) }, (_, seed) => seed).filter(
    (seed) => weathers.includes(weatherOf(seed)) && !hasRestores(seed),
  );

test('every check holds while rows expire, and the writers forget those who have gone', async () => {
  let forgotten = 0;
  for (const seed of seedsIn(['fair', 'crossings', 'links', 'crashes', 'storm'], 16)) {
    const { beforeStep, counts } = createExpiries(createRandom(seed));
    const { violation } = await simulate(seed, { beforeStep });
    expect({ seed, violation }).toEqual({ seed, violation: undefined });
    forgotten += counts.forgotten;
  }
  expect(forgotten).toBeGreaterThan(20);
});

test.each(seedsIn(['crashes'], 8))(
  'seed %i is audited alike after PostgreSQL has packed and expired it',
  async (seed) => {
    const random = createRandom(seed);
    const commit = jest.spyOn(MemoryStore.prototype, 'commit');
    const { run } = await simulate(seed, { turns: 250, endless: true });
    const { calls, contexts } = commit.mock;
    commit.mockRestore();
    for (const { store, settings } of run.scene.world.nodes.values()) {
      const { rules } = networkKinds[settings.kind];
      const database = await freshDatabase();
      const lease = await acquireWriter(database, { rules });
      for (const [batch] of calls.filter((_, at) => contexts[at] === store)) await lease.store.commit(batch);
      await lease.release();
      await database.sql`insert into isi_acknowledged select name, seq from projections.cursors where link = 'sent'`;

      const times = [1, 2, 3].map(() => random.pick(store.rows).row.at).sort((a, b) => a - b);
      const holds = async () => {
        const records = await collect(holdRecords(await DatabaseLog.open(database), { since: times[2] }));
        return records.sort((a, b) => a.fromPosition - b.fromPosition || a.call.localeCompare(b.call));
      };
      const before = await holds();
      for (const time of times) {
        await packLog(database, random.pick(store.rows).row.position);
        const record = (event) => recordExpiry(database, rules, event);
        await expireLog(database, { rules, before: time, by: 'log.keep', record, room: 3 });
      }
      expect((await checkProjections(database, rules)).differences).toEqual([]);
      expect(await holds()).toEqual(before);
      const log = await DatabaseLog.open(database);
      expect(await verify(log)).toMatchObject({ whole: true });
      await decideLogAgain(log, (difference) => expect(difference).toBeUndefined());
    }
  },
);
