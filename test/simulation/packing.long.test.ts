// What the simulated writers committed and loaded is done again on PostgreSQL, which is packed at random moments.
import { MemoryStore, restore } from '#core/engine';
import { networkKinds } from '#core/networks';
import { acquireWriter, checkProjections, compactTables, packLog } from '#log/store';
import { collect } from '../../libs/log/store/traffic.fixture.ts';
import { useDatabases } from '../support/database.ts';
import { createRandom } from './random.ts';
import { simulate, weatherOf } from './simulate.ts';

const freshDatabase = useDatabases();

/** The first seeds, or with SWMI_SEEDS as many as that, among the weathers in which no rows are deleted or lost. */
const SEEDS = Array.from({ length: Number(process.env.SWMI_SEEDS ?? 12) }, (_, seed) => seed).filter((seed) =>
  ['slow', 'links', 'crashes'].includes(weatherOf(seed)),
);

/** The calls of each network's store, in order. */
async function traceOf(seed) {
  const traces = new Map();
  const spies = ['commit', 'load'].map((method) => {
    const original = MemoryStore.prototype[method];
    return jest.spyOn(MemoryStore.prototype, method).mockImplementation(function (argument) {
      const result = original.call(this, argument);
      traces
        .set(this, traces.get(this) ?? [])
        .get(this)
        .push({ method, argument, result });
      return result;
    });
  });
  const { run, violation } = await simulate(seed, { turns: 250 });
  for (const spy of spies) spy.mockRestore();
  expect(violation).toBeUndefined();
  return [...run.scene.world.nodes.values()].map(({ store, settings }) => ({
    store,
    settings,
    trace: traces.get(store),
  }));
}

test.each(SEEDS)('seed %i gives the same answers from a log that is being packed', async (seed) => {
  const random = createRandom(seed);
  for (const { store: memory, settings, trace } of await traceOf(seed)) {
    const { rules } = networkKinds[settings.kind];
    const database = await freshDatabase();
    const lease = await acquireWriter(database, { rules });
    const written = [];
    for (const { method, argument, result } of trace) {
      if (method === 'commit') {
        await lease.store.commit(argument);
        written.push(...argument.rows);
      } else {
        const [loaded, expected] = [await lease.store.load(argument, rules.stateVersion), await result];
        for (const name of argument)
          expect(restore(rules, loaded.get(name))).toEqual(restore(rules, expected.get(name)));
      }
      if (!random.chance(0.02) || written.length === 0) continue;
      await packLog(database, random.pick(written.slice(-30)).row.position);
      const { position, subscriber } = random.pick(written).row;
      const rows = written
        .slice(0, position)
        .flatMap(({ row, body }) => (row.subscriber === subscriber ? { ...row, body } : []));
      if (subscriber !== 'network')
        expect(await database.log.aggregate(rules, subscriber, position)).toEqual(restore(rules, { rows }));
    }
    expect(await compactTables(database)).toEqual([]);
    await lease.release();

    const { log } = database;
    const text = ({ body, hash }) => body + hash;
    expect((await collect(log.rows())).map(text)).toEqual(memory.rows.map(text));
    for (const [peer, messages] of memory.outbox) {
      const from = messages.indexOf(random.pick(messages));
      const found = await log.outgoing(peer, from + 1, 20);
      expect(found.map(({ mail }) => mail)).toEqual(messages.slice(from, from + 20).map(({ mail }) => mail));
    }
    for (const station of new Set(written.flatMap(({ row }) => row.air?.station ?? []))) {
      const after = random.pick(written).row.position;
      const sent = written
        .slice(after)
        .filter(({ row }) => [row.air, ...(row.notices ?? [])].some((to) => to?.station === station));
      expect(await collect(log.downlinks(station, after))).toEqual(sent.map(({ body }) => JSON.parse(body)));
    }
    expect((await checkProjections(database, rules)).differences).toEqual([]);
  }
});
