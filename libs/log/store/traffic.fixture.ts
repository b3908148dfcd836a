import { MemoryStore } from '#core/engine';
import { networkKinds } from '#core/networks';
import { rules as toyRules, startToy } from '../../core/engine/toy.fixture.ts';
import { startFourSwmis, X, Y, Z } from '../../tetra/network/swmis.fixture.ts';
import { acquireWriter } from './election.ts';

export { toyRules };
export const { rules } = networkKinds.tetra;

/** The batches that network Y commits in calls, holds, refusals, roaming and migration. Some calls stay up. */
export async function recordTraffic() {
  const commit = jest.spyOn(MemoryStore.prototype, 'commit');
  const { net, a, b, c } = await startFourSwmis();
  const [d] = await net.radios(Y);
  const [first] = await b.call(c);
  for (let i = 0; i < 70; i++) {
    await b.hold(first);
    await net.wait(2);
    await b.retrieve(first);
  }
  await b.retrieve(first);
  await b.hangUp(first);
  await b.holdCallsTo(a, c);
  await c.migrate(Z);
  await a.migrate(Y);
  await net.wait(20);
  await a.migrate(X);
  await b.holdCallsTo(d);
  const { store, engine } = net.swmis[Y];
  await engine.note({ type: 'MessageParked', subscriber: b.subscriber, reason: 'unknown PDU' });
  const batches = commit.mock.calls.filter((_, at) => commit.mock.contexts[at] === store).map(([batch]) => batch);
  commit.mockRestore();
  return { batches, memory: store, rows: store.rows.map(({ body }) => JSON.parse(body)), b: b.subscriber };
}

/** Commits batches as the writer of a database. */
export async function commitAll(database, batches) {
  const lease = await acquireWriter(database, { rules });
  await lease.store.recover();
  for (const batch of batches) await lease.store.commit(batch);
  await lease.release();
  return database;
}

/** The engine's toy rules, writing to a database until `lease` is released. */
export async function startToyOn(database, options = {}) {
  const lease = await acquireWriter(database, { rules: toyRules, ...options });
  return Object.assign(await startToy({ store: lease.store }), { lease });
}

export async function collect(pages) {
  const all = [];
  for await (const page of pages) all.push(...page);
  return all;
}

/** Changes the log as only its owner could. */
export const tamper = (database, statement) =>
  database.sql.unsafe(
    `alter table log disable trigger append_only; ${statement}; alter table log enable trigger append_only`,
  );
