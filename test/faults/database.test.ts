import { startRelay } from '../../libs/log/store/relay.fixture.ts';
import { useDatabases } from '../support/database.ts';
import { until, useNodes } from '../support/node.ts';
import { expectCleanAudit, PATIENCE, startLoad } from './load.ts';

const serve = useNodes();
const freshDatabase = useDatabases();
let database, relay, node, load;

beforeAll(async () => {
  database = await freshDatabase();
  relay = await startRelay(database);
  node = await serve({ database: relay.database.url });
  load = await startLoad([[node]]);
});
afterAll(() => {
  load?.stop();
  relay?.close();
});

const pass = (bytes) => bytes;
const drop = () => undefined;

/** The message that ends a batch, and commits it. */
const SYNC = Buffer.from('S\0\0\0\x04');

/**
 * Passes what `lastWords` leaves of the next batch with a hold in it, and then nothing more either way: the Sync of
 * a heartbeat or of a later batch would commit it. Resolves to that row's position and time.
 */
const atNextCommit = (lastWords) =>
  new Promise((resolve) => {
    relay.upstream = (request) => {
      const row = /"position":(\d+),"at":(\d+),[^\n]*"CallHeld"/.exec(request);
      if (!row || !request.subarray(-SYNC.length).equals(SYNC)) return request;
      relay.upstream = relay.downstream = drop;
      resolve({ position: Number(row[1]), at: Number(row[2]) });
      return lastWords(request);
    };
  });

/** The writer's session has written, and waits for the word to commit. */
async function isUncommitted() {
  const waiting = await database.sql`
    select from pg_stat_activity
    where datname = current_database() and backend_xid is not null and wait_event = 'ClientRead'`;
  return waiting.length > 0;
}

const isCommitted = async (position) => (await database.log.head()).position >= position;

test.each([
  ['before', (batch) => batch.subarray(0, -SYNC.length), isUncommitted, false],
  ['after', pass, isCommitted, true],
])(
  'a connection cut during COMMIT, %s it took effect, leaves each request with one effect',
  async (_, lastWords, isTime, stored) => {
    const { position, at } = await atNextCommit(lastWords);
    const from = node.output.length;
    await until(() => isTime(position));
    relay.cut();
    relay.upstream = relay.downstream = pass;
    await until(() => node.output.includes('This node is the writer', from), PATIENCE);
    await load.flows();
    const [log] = await load.reconcile();
    expect(log[position - 1].at === at).toBe(stored);
  },
);

test('after both, the audit is clean', async () => {
  load.stop();
  await expectCleanAudit(node);
});
