import { setTimeout as sleep } from 'node:timers/promises';
import { launch, useNodes } from '../support/node.ts';
import { clusterIn, useFolders } from './cluster.ts';
import { expectCleanAudit, startLoad } from './load.ts';
import { KILLS, report } from './rounds.ts';

jest.setTimeout(180_000 + KILLS * 30_000);
const serve = useNodes();
const newFolder = useFolders();
let load;
afterEach(() => load?.stop());

/** Under load; and each second time once more, while it starts or catches up. */
async function killAgainAndAgain(node) {
  const outages = [];
  for (let kill = 0; kill < KILLS; kill++) {
    await sleep(Math.random() * 300);
    const killedAt = performance.now();
    await node.stop('SIGKILL');
    if (kill % 2 === 1) {
      const starting = launch(['serve', '--config', node.configFile]);
      await sleep(Math.random() * outages.at(-1));
      expect(await starting.stop('SIGKILL')).toBe('SIGKILL');
    }
    node = await serve(node.config);
    await load.flows();
    if (kill % 2 === 0) outages.push(performance.now() - killedAt);
  }
  report('From kill -9 to answers from the restarted node, ms', outages);
  return node;
}

test.each([
  ['an external', () => ({})],
  ['the embedded', () => ({ database: undefined, dataDir: newFolder() })],
])('kill -9 at random moments, with %s database, loses nothing and repeats nothing', async (_, keys) => {
  let node = await serve(keys());
  load = await startLoad([[node]]);
  node = await killAgainAndAgain(node);
  if (node.config.dataDir) {
    // The node starts its own PostgreSQL again, and does so too after both have died together.
    const cluster = clusterIn(node.config.dataDir);
    await cluster.kill();
    await load.flows();
    await Promise.all([cluster.kill(), node.stop('SIGKILL')]);
    node = await serve(node.config);
    await load.flows();
  }
  const [log] = await load.reconcile();
  expect(log.filter(({ event }) => /Restored|Replaced/.test(event.type))).toEqual([]);
  load.stop();
  report('Requests answered', [load.answers]);
  await expectCleanAudit(node);
});

test('kill -9 while several large batches are under way loses nothing and repeats nothing', async () => {
  let node = await serve();
  load = await startLoad([[node]], { burst: 64 });
  node = await killAgainAndAgain(node);
  await load.reconcile();
  load.stop();
  report('Requests answered in bursts', [load.answers]);
  await expectCleanAudit(node);
});
