import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { startMockBroker } from '../support/broker.ts';
import { until, useNodes } from '../support/node.ts';
import { inTouch, peering } from '../support/peers.ts';
import { describeWith } from '../support/prerequisites.ts';
import { clusterIn, useFolders } from './cluster.ts';
import { expectCleanAudit, PATIENCE, startLoad } from './load.ts';
import { logOf } from './log.ts';
import { KILLS, report } from './rounds.ts';

jest.setTimeout(240_000 + KILLS * 60_000);
const [NORTH, SOUTH] = ['204-1337', '262-1001'];

describeWith('kcat')('kill -9 under load, and a start from an older copy of the data folder,', () => {
  const serve = useNodes();
  const newFolder = useFolders();
  let broker, load;
  beforeAll(async () => (broker = await startMockBroker()));
  afterAll(async () => {
    load?.stop();
    await broker.stop();
  });

  const liveCalls = async ({ api }) => (await api('GET', '/v1/calls?live=true')).body.items;

  /** The files as they are at one instant, which is all that a replica that lags has. */
  async function copyOf(dataDir) {
    const [cluster, copy] = [clusterIn(dataDir), newFolder()];
    await cluster.freeze();
    try {
      execFileSync('cp', ['-a', `${dataDir}/.`, copy]);
    } finally {
      cluster.thaw();
    }
    return copy;
  }

  test('clears the calls of the lost stretch everywhere, and drops no new message', async () => {
    const [first, south] = await Promise.all([
      serve({ ...peering(broker, NORTH, [SOUTH]), database: undefined, dataDir: newFolder() }),
      serve(peering(broker, SOUTH, [NORTH])),
    ]);
    let north = first;
    await inTouch(north, south);
    load = await startLoad([[north], [south]], { calls: 4 });
    const times = [];
    for (let kill = 0; kill < KILLS; kill++) {
      const dataDir = await copyOf(north.config.dataDir);
      await load.flows();
      await sleep(Math.random() * 300);
      await Promise.all([north.stop('SIGKILL'), clusterIn(north.config.dataDir).kill()]);
      const cleared = load.abandon();
      north = await serve({ ...north.config, dataDir });
      const startedAt = performance.now();
      await cleared;
      await until(async () => (await Promise.all([north, south].map(liveCalls))).flat().length === 0, PATIENCE);
      times.push(performance.now() - startedAt);
      await load.addCalls(4);
      await load.flows();
    }
    report('From the restored start until no forgotten call is left, ms', times);
    load.stop();
    await inTouch(north, south);

    const [ours, theirs] = await Promise.all([north, south].map(({ config }) => logOf(config)));
    const count = (type) => ours.filter(({ event }) => event.type === type).length;
    expect([count('DatabaseReplaced'), count('LogRestored')]).toEqual([KILLS, KILLS]);
    const arrived = new Set(
      theirs.flatMap(({ input }) => (input?.link ? `${input.link.position} ${input.link.at}` : [])),
    );
    const sent = ours.filter(({ mail }) => mail?.some(({ seq }) => seq));
    expect(sent.filter(({ position, at }) => !arrived.has(`${position} ${at}`))).toEqual([]);
    await expectCleanAudit(north);
  });
});
