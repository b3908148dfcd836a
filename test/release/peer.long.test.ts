import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { explainFailure, play, readScenario } from '#scenario';
import { openVirtualStage } from '../../libs/scenario/play/virtual-stage.ts';
import { startMockBroker } from '../support/broker.ts';
import { useDatabases } from '../support/database.ts';
import { swmi, useNodes } from '../support/node.ts';
import { inTouch, peering } from '../support/peers.ts';
import { describeWith, describeWithCommit } from '../support/prerequisites.ts';
import { onTheAir } from '../support/radios.ts';
import { until } from '../support/until.ts';
import { buildRelease, RELEASED } from './checkout.ts';

/** Every way to have some of them, but not none and not all. */
const mixesOf = (items) =>
  Array.from({ length: 2 ** items.length - 2 }, (_, mix) => items.filter((_, place) => ((mix + 1) >> place) & 1));

describeWithCommit(RELEASED)('a peer that runs release 0.1.0', () => {
  let release;
  beforeAll(async () => (release = await buildRelease()));
  afterAll(() => release?.remove());

  /** Plays a story once for each mix of released and present rules. Returns what went wrong in each. */
  async function playMixed(file) {
    const scenario = await readScenario(file);
    const outcomes = [];
    for (const mix of mixesOf([...scenario.cast.networks.values()])) {
      const rules = Object.fromEntries(mix.map(({ network, kind }) => [network, release.networkKinds[kind].rules]));
      let stage;
      const result = await play(scenario, async (wings) => (stage = await openVirtualStage(wings, { rules })));
      const rows = [...stage.world.nodes.values()].flatMap(({ store }) => store.rows);
      const parked = rows.flatMap(({ row }) => (row.event.type === 'MessageParked' ? row.event.reason : []));
      const problems = [explainFailure(result), ...parked].filter(Boolean);
      outcomes.push(problems.length > 0 ? `With ${Object.keys(rules)} released: ${problems.join('\n')}` : '');
    }
    return outcomes;
  }

  test('takes any part in a tour of calls, holds and migrations', async () => {
    const readers = ['tetra', 'gsm'].map((kind) => jest.spyOn(release.networkKinds[kind].rules, 'readMessage'));
    expect(await playMixed(join(__dirname, 'tour.yaml'))).toEqual(Array(14).fill(''));
    for (const reader of readers) expect(reader).toHaveBeenCalled();
  });

  test("takes any part in the release's own examples", async () => {
    const folder = join(release.folder, 'examples');
    const outcomes = [];
    for (const name of readdirSync(folder, { recursive: true })) {
      if (name.endsWith('.yaml')) outcomes.push(...(await playMixed(join(folder, name))));
    }
    expect(outcomes.length).toBeGreaterThan(30);
    expect(outcomes.filter(Boolean)).toEqual([]);
  });

  describeWith('kcat')('as a process of its own, over Kafka', () => {
    const [OLD, NEW] = ['204-1337', '262-1001'];
    const serve = useNodes();
    const freshDatabase = useDatabases();
    let broker, air, nodes;

    beforeAll(async () => {
      broker = await startMockBroker();
      const [old, present] = await Promise.all([
        serve({ ...peering(broker, OLD, [NEW]), database: await freshDatabase.url() }, { main: release.main }),
        serve(peering(broker, NEW, [OLD])),
      ]);
      nodes = { [OLD]: old, [NEW]: present };
      await inTouch(old, present);
      air = await onTheAir(old, present);
    });
    afterAll(async () => {
      air?.close();
      await broker?.stop();
    });

    const get = async (network, path) => (await nodes[network].api('GET', `/v1/${path}`)).body;
    const told = (user, type) => until(() => user.heard.find((indication) => indication.type === type));

    test.each([
      [OLD, NEW, 1000],
      [NEW, OLD, 2000],
    ])('a radio of %s holds calls, takes them to %s and back, and retrieves them', async (home, abroad, ssi) => {
      const user = await air.radio(`${home}-${ssi}`);
      const calls = [];
      for (const network of [abroad, home]) {
        const other = await air.radio(`${network}-${ssi + 1}`);
        calls.push({ other, call: await user.calls(other) });
        expect(await user.holds()).toMatchObject({ success: true });
        await told(other, 'INFORM 1');
      }
      for (const network of [abroad, home]) {
        await user.does({ type: 'move', network, area: 1 }, 'registered');
        const path = `subscribers/${user.state.subscriber}/held-calls`;
        await until(async () => (await get(network, path)).count === calls.length);
        const { call, other } = calls.shift();
        expect(await user.retrieves(call)).toMatchObject({ success: true });
        await told(other, 'INFORM 2');
        await user.does({ type: 'hang-up', call }, 'released');
        await told(other, 'released');
      }
      await inTouch(...Object.values(nodes));
      for (const network of [OLD, NEW]) expect(await get(network, 'parked')).toMatchObject({ items: [] });
    });

    test('clears its side of a call that a restore has lost, and gets every new message', async () => {
      const [ours, theirs, next] = await Promise.all(
        [NEW, OLD, NEW].map((home, n) => air.radio(`${home}-${3000 + n}`)),
      );
      const { config, configFile } = nodes[NEW];
      const file = join(release.folder, 'backup.jsonl');
      await swmi(['audit', 'export', '--config', configFile, '--out', file]);
      await theirs.calls(ours);
      await nodes[NEW].stop('SIGKILL');

      const restored = { ...config, database: await freshDatabase.forNode() };
      writeFileSync(configFile, JSON.stringify(restored));
      expect(await swmi(['audit', 'restore', '--config', configFile, '--file', file])).toMatchObject({ status: 0 });
      nodes[NEW] = await serve(restored);
      await Promise.all([told(ours, 'released'), told(theirs, 'released')]);
      await next.calls(theirs);
      await inTouch(...Object.values(nodes));
      for (const network of [OLD, NEW]) expect(await get(network, 'parked')).toMatchObject({ items: [] });
    }, 180_000);

    test('is indeed the release', async () => {
      const releaseOf = async (network) => (await get(network, 'events?type=NetworkConfigured')).items[0].event.release;
      expect([await releaseOf(OLD), await releaseOf(NEW)]).toEqual([undefined, expect.any(String)]);
    });
  });
});
