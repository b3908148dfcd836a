import { expectCleanAudit, PATIENCE, startLoad } from '../faults/load.ts';
import { freePort, until, useNodes } from '../support/node.ts';
import { describeWithSystemPostgres } from '../support/prerequisites.ts';
import { useSystemPostgres } from '../support/system-postgres.ts';

describeWithSystemPostgres('with a synchronous streaming replica', () => {
  const serve = useNodes();
  const startPostgres = useSystemPostgres();
  let first, second, spare, node, load;
  afterAll(() => load?.stop());

  const synchronous = (server, names) =>
    server.psql(`alter system set synchronous_standby_names = '${names}'`, 'select pg_reload_conf()');

  beforeAll(async () => {
    first = await startPostgres();
    second = await startPostgres({ replicaOf: first });
    await synchronous(first, '*');
    await until(async () => (await first.psql('select sync_state from pg_stat_replication')) === 'sync');
    spare = await freePort();
    const hosts = [second.port, spare, first.port].map((port) => `127.0.0.1:${port}`).join();
    node = await serve({
      database: `postgres://swmi@${hosts}/postgres?target_session_attrs=read-write&connect_timeout=2`,
    });
    load = await startLoad([[node]], { calls: 4 });
  });

  const isWaiting = async () =>
    (await first.psql(`select 1 from pg_stat_activity where wait_event = 'SyncRep'`)) !== '';

  test('a node under load follows its promotion, and has answered nothing that only the old primary had', async () => {
    await load.flows();
    await second.stop();
    await until(isWaiting);
    // After a crash, the commit that was waiting can be read on the primary.
    await first.stop();
    await first.start();
    const settling = `select 1 from pg_stat_activity where wait_event = 'SyncRep' and application_name = 'swmi writer'`;
    await until(async () => (await first.psql(settling)) !== '', PATIENCE);
    expect((await node.api('GET', '/readyz')).status).toBe(503);
    const head = 'select max(position) from log';
    const unreplicated = Number(await first.psql(head));
    await first.stop();

    await second.start();
    expect(Number(await second.psql(head))).toBeLessThan(unreplicated);
    await second.promote();
    await load.flows();
    await load.reconcile();
  });

  test('it also leaves a primary that has only fallen silent, and so do its readers', async () => {
    const third = await startPostgres({ replicaOf: second, port: spare });
    await synchronous(second, '*');
    await until(async () => (await second.psql('select sync_state from pg_stat_replication')) === 'sync');
    await load.flows();
    await Promise.all([1, 2, 3].map(() => node.api('GET', '/v1/subscribers')));

    const thaw = await second.freeze();
    try {
      await third.promote();
      await load.flows();
      expect((await node.api('PUT', '/v1/subscribers/204-1337-900', { body: { hold: true } })).status).toBeLessThan(
        300,
      );
      expect((await node.api('GET', '/v1/subscribers/204-1337-900')).status).toBe(200);
      await load.reconcile();
      load.stop();
    } finally {
      thaw();
    }
    await second.stop();
    await expectCleanAudit(node);
  });
});
