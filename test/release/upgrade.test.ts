import { Batch, chain, Engine, GENESIS_HASH, MemoryStore, RELEASE, VirtualClock } from '#core/engine';
import { networkKinds } from '#core/networks';
import { decideLogAgain } from '#log/audit';
import { holdsInOneNetwork, linesOf, opened } from '../../libs/log/audit/logs.fixture.ts';
import { version } from '../../package.json';

test("the release that the log records is the package's version", () => expect(RELEASE).toBe(version));

test('a log that names no release is told which one decides from now on, once', async () => {
  const [first] = (await holdsInOneNetwork()).rows;
  const { settings } = first.event;
  const { rules } = networkKinds.tetra;
  const store = new MemoryStore();
  const batch = new Batch(rules.stateVersion);
  batch.rows.push(chain(GENESIS_HASH, { ...first, event: { type: 'NetworkConfigured', settings } }));
  await store.commit(batch);

  for (const hold of [true, false]) {
    const engine = await Engine.start({ rules, settings, store, clock: new VirtualClock() });
    await engine.submit('204-1-1', { kind: 'operator', by: 'test', action: 'provision', subscription: { hold } });
    engine.stop();
  }

  const rows = store.rows.map(({ row }) => row);
  expect(rows.map(({ event }) => [event.type, event.release])).toEqual([
    ['NetworkConfigured', undefined],
    ['NetworkConfigured', RELEASE],
    ['SubscriberProvisioned', undefined],
    ['SubscriberProvisioned', undefined],
  ]);
  expect(await decideLogAgain(await opened(linesOf(rows)), () => {})).toEqual(new Map([[RELEASE, 2]]));
});
