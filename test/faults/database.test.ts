import { startRelay } from '../../libs/log/store/relay.fixture.ts';
import { until, useNodes } from '../support/node.ts';
import { clusterIn, useFolders } from './cluster.ts';
import { expectCleanAudit, PATIENCE, startLoad } from './load.ts';
import { report } from './rounds.ts';

jest.setTimeout(180_000);
const serve = useNodes();
let cluster, relay, node, load;
afterAll(async () => {
  load?.stop();
  relay?.close();
  await cluster?.stop();
});
const newFolder = useFolders();

beforeAll(async () => {
  cluster = clusterIn(newFolder());
  await cluster.create();
  relay = await startRelay({ url: cluster.url() });
  node = await serve({ database: relay.database.url });
  load = await startLoad([[node]]);
});

const pass = (chunk) => chunk;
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

/** The message that ends a batch, and commits it. */
const SYNC = Buffer.from('S\0\0\0\x04');

/** Hands the next batch with a hold in it to `strike`, and resolves to that row's position and time. */
const atNextCommit = (strike) =>
  new Promise((resolve) => {
    relay.upstream = (chunk) => {
      const row = /"position":(\d+),"at":(\d+),[^\n]*"CallHeld"/.exec(chunk);
      if (!row || !chunk.subarray(-SYNC.length).equals(SYNC)) return chunk;
      relay.upstream = pass;
      resolve({ position: Number(row[1]), at: Number(row[2]) });
      return strike(chunk);
    };
  });

function cutBefore(batch) {
  setTimeout(relay.cut, 50);
  return batch.subarray(0, -SYNC.length);
}

function cutAfter(batch) {
  relay.downstream = (chunk) => {
    // Only a commit's answer says that rows were inserted. It ends in ReadyForQuery.
    if (!chunk.includes('INSERT 0')) return chunk;
    relay.downstream = pass;
    relay.cut();
  };
  return batch;
}

test.each([
  ['before', cutBefore, false],
  ['after', cutAfter, true],
])('a connection cut during COMMIT, %s it took effect, leaves each request with one effect', async (_, cut, stored) => {
  const { position, at } = await atNextCommit(cut);
  const from = node.output.length;
  await until(() => node.output.includes('This node is the writer', from), PATIENCE);
  await load.flows();
  const [log] = await load.reconcile();
  expect(log[position - 1].at === at).toBe(stored);
});

test('after all that, the audit is clean', async () => {
  load.stop();
  await expectCleanAudit(node);
});
