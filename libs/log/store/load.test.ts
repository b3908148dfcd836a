import { Batch, replayRow, restore } from '#core/engine';
import { networkKinds } from '#core/networks';
import { baseProjections, listLoad, loadAround, projector, pruneProjections, recoverCalls } from '#log/projections';
import { useDatabases } from '../../../test/support/database.ts';
import { G, startCores } from '../../gsm/network/cores.fixture.ts';
import { startSwmis, X } from '../../tetra/network/swmis.fixture.ts';
import { execute, transaction, withSession } from './connection.ts';
import { createProjections, LIVE } from './layout.ts';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];
const freshDatabase = useDatabases();
let database;
beforeAll(async () => (database = await freshDatabase()));

/** Projects a network's log in batches of `size` rows. `between` is told the position after each. */
function project({ store, settings }, size, between = () => undefined) {
  const { rules } = networkKinds[settings.kind];
  const aggregates = new Map();
  const projecting = projector(LIVE);
  return withSession(database.url, 'test', async (sql) => {
    await sql`set synchronous_commit = off`;
    await transaction(sql, () => createProjections(sql, LIVE));
    for (let start = 0; start < store.rows.length; start += size) {
      const batch = new Batch(rules.stateVersion);
      batch.rows.push(...store.rows.slice(start, start + size));
      for (const { row } of batch.rows.filter(({ row }) => row.subscriber !== 'network')) {
        const before = aggregates.get(row.subscriber) ?? restore(rules);
        aggregates.set(row.subscriber, replayRow(rules, before, row));
        batch.project({ row, before, after: aggregates.get(row.subscriber) });
      }
      await execute(sql, projecting.batch(batch, start + size < store.rows.length));
      await between(batch.rows.at(-1).row, projecting, store.rows[start + size]?.row);
    }
    return projecting;
  });
}

const tables = async () => [
  await database.sql`select * from projections.load order by step, area, at`,
  await database.sql`select * from projections.standing_calls order by position`,
];

/** As `held/active` for each step. */
const peaks = async (since, until, step, area) =>
  (await listLoad(database.sql, { since, until, step, area })).map((item) => `${item.peakHeld}/${item.peakActive}`);

describe('in TETRA', () => {
  let swmi, midnight;
  beforeAll(async () => {
    const net = await startSwmis({ [X]: { timers: { call: 9 * DAY, held: 9 * DAY } } });
    midnight = (Math.floor(net.clock.now() / DAY) + 1) * DAY;
    const until = (minutes) => net.wait((midnight + minutes * MINUTE - net.clock.now()) / 1000);
    const [a, b, c, d] = await net.radios(X, X, X, X);
    await d.roam(2);
    await until(0.5);
    const [ofA, ofB] = await a.call(b);
    const [ofC] = await c.call(d);
    await until(2.5);
    await a.hold(ofA);
    await b.hold(ofB);
    await until(4.2);
    await c.hold(ofC);
    await c.retrieve(ofC);
    await until(5.5);
    await c.hangUp(ofC);
    await until(3 * 60 + 1);
    await a.roam(2);
    swmi = net.swmis[X];
  });

  test('a call counts once, in every step in which it stood, and in each area that has a half', async () => {
    expect((await project(swmi, 1000)).level()).toEqual({ held: 1, active: 0 });
    const minutes = (area) => peaks(midnight - MINUTE, midnight + 6 * MINUTE, 'minute', area);
    expect(await minutes()).toEqual(['0/0', '0/2', '0/2', '1/2', '1/1', '2/1', '1/1', '1/0']);
    expect(await minutes(2)).toEqual(['0/0', '0/1', '0/1', '0/1', '0/1', '1/1', '0/1', '0/0']);
    expect(await peaks(midnight, midnight + 4 * HOUR, 'hour', 2)).toEqual(['1/1', '0/0', '0/0', '1/0', '1/0']);
    expect(await peaks(midnight + HOUR, midnight + HOUR, 'hour', 1)).toEqual(['1/0']);
    expect(await peaks(midnight - 1, midnight + 2 * DAY, 'day')).toEqual(['0/0', '2/2', '1/0', '1/0']);
    expect(await peaks(midnight, midnight, 'day', 3)).toEqual(['0/0']);
  });

  test('the tables are the same wherever batches end, and wherever a new writer takes over', async () => {
    await project(swmi, 1000);
    const whole = await tables();
    await project(swmi, 3);
    expect(await tables()).toEqual(whole);
    await project(swmi, 1, async ({ at }, projecting, next) => {
      if (next?.input?.kind !== 'air') return;
      await execute(database.sql, projecting.batch(new Batch(1), false));
      projecting.resume(at, await recoverCalls(database.sql));
    });
    expect(await tables()).toEqual(whole);
  });

  test('pruning keeps the steps that the cut falls into, and all later ones', async () => {
    await project(swmi, 1000);
    const { row: cut } = swmi.store.rows.findLast(({ row }) => row.at < midnight + 5 * MINUTE);
    const later = () => Promise.all(['minute', 'hour', 'day'].map((step) => peaks(cut.at, midnight + 4 * HOUR, step)));
    const before = await later();
    const load = await loadAround(database.sql, cut.at);
    await execute(database.sql, pruneProjections(LIVE, cut, []));
    expect(await later()).toEqual(before);
    const pruned = await tables();
    expect(pruned[0].filter(({ at, step }) => at + step <= cut.at)).toEqual([]);
    await database.sql`delete from projections.load where at <= ${cut.at}`;
    await execute(database.sql, baseProjections(LIVE).start(0, { cursors: [], counts: [], load }));
    expect(await tables()).toEqual(pruned);
  });
});

test("in a GSM shuttle, no moment has two calls on hold, though the parties' rows come one by one", async () => {
  const { net, a, b, c } = await startCores();
  await a.call(b);
  await a.send('03 18');
  await a.call(c, '13');
  await a.send('13 18', '03 1c');
  expect(a.calls()).toEqual(['connected', 'held']);
  await project(net.deployments[G], 1);
  expect(await peaks(net.clock.now(), net.clock.now(), 'minute')).toEqual(['1/1']);
});
