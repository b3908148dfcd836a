import { until, useNodes } from '../support/node.ts';
import { clusterIn, useFolders } from './cluster.ts';
import { expectCleanAudit, PATIENCE, startLoad } from './load.ts';
import { report } from './rounds.ts';

jest.setTimeout(180_000);
const serve = useNodes();
let cluster, node, load;
afterAll(async () => {
  load?.stop();
  await cluster?.stop();
});
const newFolder = useFolders();

beforeAll(async () => {
  cluster = clusterIn(newFolder());
  await cluster.create();
  node = await serve({ database: cluster.url() });
  load = await startLoad([[node]]);
});

const standsBy = (reason = /./) =>
  until(async () => {
    const { status, body } = await node.api('GET', '/readyz');
    return status === 503 && reason.test(body.detail);
  }, PATIENCE);

const readOnly = (value) =>
  cluster.run(`alter system set default_transaction_read_only = ${value}`, 'select pg_reload_conf()');

const fillDisk = () =>
  cluster.run(
    `create function no_space() returns trigger language plpgsql as $$
       begin raise exception 'No space left on device' using errcode = 'disk_full'; end $$`,
    'create trigger no_space after insert on log execute function no_space()',
  );

test.each([
  ['is restarted', () => cluster.stop(), () => cluster.start()],
  ['is killed', () => cluster.kill(), () => cluster.start()],
  ['is frozen', () => cluster.freeze(), () => cluster.thaw(), /did not answer|TIMEOUT/],
  ['turns read-only', () => readOnly('on'), () => readOnly('off'), /read-only/],
  ['fails each write', fillDisk, () => cluster.run('drop function no_space cascade'), /No space left/],
])(
  'when PostgreSQL %s the node says so, answers nothing, and then carries on',
  async (what, harm, mend, reason = /./) => {
    await load.flows();
    await harm();
    try {
      await standsBy(reason);
      expect((await node.api('PUT', '/v1/subscribers/204-1337-900', { body: { hold: true } })).status).toBe(503);
      expect((await node.api('GET', '/healthz')).status).toBe(200);
    } finally {
      await mend();
    }
    const mendedAt = performance.now();
    await load.flows();
    report(`PostgreSQL ${what}: from its return to answers, ms`, [performance.now() - mendedAt]);
    await load.reconcile();
  },
);

test('after all that, the audit is clean', async () => {
  load.stop();
  await expectCleanAudit(node);
});
