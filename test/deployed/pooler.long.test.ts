import { setTimeout as sleep } from 'node:timers/promises';
import { openDatabase } from '#log/store';
import { startToyOn } from '../../libs/log/store/traffic.fixture.ts';
import { expectCleanAudit, startLoad } from '../faults/load.ts';
import { useDatabases } from '../support/database.ts';
import { useNodes } from '../support/node.ts';
import { describeWithPgBouncer } from '../support/prerequisites.ts';
import { usePgBouncer } from './pgbouncer.ts';

describeWithPgBouncer('behind PgBouncer', () => {
  const serve = useNodes();
  const freshDatabase = useDatabases();
  const pooled = usePgBouncer();
  const open = (database) => openDatabase({ database, dataDir: 'unused' });

  test('with its default settings a node starts, and a standby takes over from one that is frozen or killed', async () => {
    const database = await pooled(await freshDatabase.url());
    const nodes = [await serve({ database }), await serve({ database }, { ready: false })];
    const load = await startLoad([nodes], { calls: 4 });
    try {
      await load.flows();
      nodes[0].child.kill('SIGSTOP');
      await nodes[1].printed(/This node is the writer/);
      nodes[0].child.kill('SIGCONT');
      await load.flows();
      await nodes[1].stop('SIGKILL');
      await load.flows();
      await load.reconcile();
    } finally {
      load.stop();
    }
    await expectCleanAudit(nodes[0]);
  });

  test('a session has our settings, and an idle writer outlasts client_idle_timeout', async () => {
    const database = await open(await pooled(await freshDatabase.forNode(), 'client_idle_timeout = 1'));
    const toy = await startToyOn(database);
    try {
      await sleep(2000);
      expect(await toy.say('a', 'count')).toMatchObject({ status: 'stored' });
      expect(await database.sql`show plan_cache_mode`).toEqual([{ plan_cache_mode: 'force_custom_plan' }]);
    } finally {
      await toy.lease.release();
      await database.close();
    }
  });

  test.each([
    'pool_mode = transaction',
    'pool_mode = statement',
    'pool_mode = transaction\ndefault_pool_size = 1',
    'pool_mode = transaction\nserver_round_robin = 1\nserver_reset_query_always = 1',
  ])('%j is refused with the reason', async (settings) => {
    const url = await pooled(await freshDatabase.url(), settings);
    await expect(open(url)).rejects.toThrow(/pooler in transaction or statement mode, where the writer's lock/);
  });

  test('a pool that is too small is named as the likely cause', async () => {
    const url = await pooled(await freshDatabase.url(), 'default_pool_size = 1');
    await expect(open(`${url}?connect_timeout=2`)).rejects.toThrow('its pool may be full');
  });
});
