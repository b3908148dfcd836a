import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { useFolders } from '../faults/cluster.ts';
import { expectCleanAudit } from '../faults/load.ts';
import { logOf } from '../faults/log.ts';
import { startMockBroker } from '../support/broker.ts';
import { useDatabases } from '../support/database.ts';
import { swmi, until, useNodes } from '../support/node.ts';
import { inTouch, servePeers } from '../support/peers.ts';
import { describeWith } from '../support/prerequisites.ts';
import { onTheAir } from '../support/radios.ts';

jest.setTimeout(300_000);
const [NORTH, SOUTH] = ['204-1337', '262-1001'];
const WITHIN = 30_000;

describeWith('kcat')('a network that is restored from an export', () => {
  const serve = useNodes();
  const newFolder = useFolders();
  const freshDatabase = useDatabases();
  let broker;
  beforeAll(async () => (broker = await startMockBroker()));
  afterAll(() => broker.stop());

  const get = async (node, path) => (await node.api('GET', path)).body;
  const types = async (node) => (await logOf(node.config)).map(({ event }) => event.type);

  /** Returns the function that stops the node, and starts it on a new database that is filled from this export. */
  async function backUp(node) {
    const file = join(newFolder(), 'log.jsonl');
    expect(await swmi(['audit', 'export', '--config', node.configFile, '--out', file])).toMatchObject({ status: 0 });
    return async () => {
      await node.stop('SIGKILL');
      const database = await freshDatabase.forNode();
      writeFileSync(node.configFile, JSON.stringify({ ...node.config, database }));
      expect(await swmi(['audit', 'restore', '--file', file, '--config', node.configFile])).toMatchObject({
        status: 0,
      });
      return serve({ ...node.config, database });
    };
  }

  test('ends what it has forgotten, keeps the rest, and is in step with its peer and its station', async () => {
    const [north, south] = await servePeers(serve, broker, [NORTH, SOUTH]);
    const air = await onTheAir(north, south);
    try {
      const radios = (network) => Promise.all([1, 2, 3, 4, 5, 6, 7].map((ssi) => air.radio(`${network}-${ssi}`)));
      const [n, s] = await Promise.all([radios(NORTH), radios(SOUTH)]);
      const kept = await n[0].calls(s[0]);
      await n[0].holds();
      const ended = await n[1].calls(s[1]);
      await inTouch(north, south);
      const restore = await backUp(north);

      await n[1].does({ type: 'hang-up', call: ended }, 'released');
      await s[2].calls(n[2]);
      await n[2].holds();
      await n[3].calls(n[4]);
      await n[5].does({ type: 'move', network: SOUTH, area: 1 }, 'registered');
      await s[5].does({ type: 'move', network: NORTH, area: 2 }, 'registered');
      await inTouch(north, south);
      const lost = await logOf(north.config);
      const told = [];
      air.links[0].on('restored', (restored) => told.push(restored));

      const restored = await restore();
      await until(() => told.length > 0, WITHIN);
      await n[6].calls(s[6]);
      const areaIn = async (node, { state }) => (await get(node, `/v1/subscribers/${state.subscriber}`)).area;
      const live = async (node) => (await get(node, '/v1/calls?live=true')).items.length;
      const picture = async () => ({
        radios: [n, s].map((each) => each.map(({ state }) => state.calls.length).join('')),
        calls: [await live(restored), await live(south)],
        areas: await Promise.all(
          [n[5], s[5]].flatMap((user) => [restored, south].map(async (node) => (await areaIn(node, user)) ?? null)),
        ),
      });
      const expected = { radios: ['1000001', '1000001'], calls: [2, 2], areas: [null, 1, 2, null] };
      await until(async () => isDeepStrictEqual(await picture(), expected), WITHIN).catch(() => undefined);
      expect(await picture()).toEqual(expected);
      expect(await n[0].retrieves(kept)).toMatchObject({ success: true });
      await until(() => s[0].heard.some(({ type }) => type === 'INFORM 2'));

      const log = await logOf(restored.config);
      const { fork } = log.find(({ event }) => event.type === 'LogRestored').event;
      expect(told).toEqual([{ position: fork.position }]);
      const names = (rows) => rows.flatMap(({ event }) => (event.type === 'CallInitiated' ? event.call : []));
      const [name] = names(log.slice(fork.position));
      expect(name).toMatch(/^204-1337\.\d+-[0-9a-z]+$/);
      expect(names(lost)).not.toContain(name);
      expect((await south.api('GET', `/v1/calls/${name}`)).status).toBe(200);
      expect(restored.output).toMatch(/"level":(40|"warn").*restored from an older backup/);
      expect((await get(restored, '/healthz')).restore).toMatchObject({ position: fork.position, checked: true });
      expect(await get(restored, '/metrics')).toMatch(/^swmi_log_restored_timestamp_seconds 1/m);
      expect(await types(south)).toContain('PeerRestored');
      expect(await get(south, '/healthz')).not.toHaveProperty('restore');
      for (const node of [restored, south]) expect(await get(node, '/v1/parked')).toMatchObject({ items: [] });
      await expectCleanAudit(restored);
    } finally {
      air.close();
    }
  });
});
