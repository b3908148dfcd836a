import { useDatabases } from '../../../test/support/database.ts';
import { until } from '../../../test/support/until.ts';
import { withSession } from './connection.ts';
import { startRelay } from './relay.fixture.ts';
import { startToyOn } from './traffic.fixture.ts';
import { WriterSession } from './writer-session.ts';

const freshDatabase = useDatabases();
let database, relay, toys, waits;

beforeEach(async () => {
  database = await freshDatabase();
  relay = await startRelay(database);
  toys = [];
  waits = [];
});
afterEach(async () => {
  relay.close();
  await Promise.all(toys.map(({ lease }) => lease.release()));
});

async function writer(on = database, { timing, signal } = {}) {
  const toy = await startToyOn(on, { timing: { beat: 20, ...timing }, signal, onWait: (reason) => waits.push(reason) });
  toys.push(toy);
  return toy;
}
const count = async (toy) => (await toy.lease.store.load(['a'], 1)).get('a')?.rows.length ?? 0;

test('a standby waits while the writer lives, however idle, and takes over when it lets go', async () => {
  const first = await writer();
  const standby = writer(database, { timing: { frozenAfter: 1500 } });
  const started = performance.now();
  await until(() => performance.now() - started > 2000 && waits.length > 0);
  expect(await first.say('a', 'count')).toMatchObject({ status: 'stored' });
  expect([waits, toys.length]).toEqual([['another node is the writer'], 1]);
  await first.lease.release();
  expect(await (await standby).say('a', 'count')).toEqual({ status: 'repeat' });
  await expect(first.say('a', 'count')).rejects.toThrow('the lease was released');
});

test('the wait can be given up', async () => {
  await writer();
  const stop = new AbortController();
  const standby = writer(database, { signal: stop.signal });
  await until(() => waits.length > 0);
  stop.abort(new Error('shutting down'));
  await expect(standby).rejects.toThrow('shutting down');
});

test('a writer whose connection has gone does not carry on over a new one', async () => {
  const toy = await writer(relay.database);
  await toy.say('a', 'count');
  relay.cut();
  await until(() => toy.lease.lost.aborted);
  await expect(toy.say('a', 'count')).rejects.toThrow('The writer has stopped');
  expect(await count(await writer())).toBe(1);
});

test.each([
  ['while idle', () => undefined],
  ['with a batch sent but for its end', (batch) => batch.subarray(0, -5)],
  ['in the middle of a message', (batch) => batch.subarray(0, -40)],
])('a writer that freezes %s is replaced, and its batch is not stored', async (_, lastWords) => {
  const frozen = await writer(relay.database, { timing: { beat: 60_000 } });
  await frozen.say('a', 'count');
  relay.upstream = (batch) => ((relay.upstream = () => undefined), lastWords(batch));
  const stuck = frozen.say('a', 'count').catch((error) => error);
  const standby = await writer(database, { timing: { frozenAfter: 200 } });
  expect((await stuck).message).toMatch('The writer has stopped');
  expect(await standby.say('a', 'count', { seq: 2 })).toEqual({ status: 'stored', position: 3 });
});

test('a commit whose answer is cut off fails, and the next writer knows that it was stored', async () => {
  const toy = await writer(relay.database, { timing: { beat: 60_000 } });
  await toy.say('a', 'count');
  relay.downstream = () => undefined;
  const doubtful = toy.say('a', 'count').catch((error) => error);
  await until(async () => (await database.log.head()).position === 3);
  relay.cut();
  expect((await doubtful).message).toMatch('The writer has stopped');
  expect(await (await writer()).say('a', 'count', { seq: 2 })).toEqual({ status: 'repeat' });
});

test('a database that falls silent fails the commit', async () => {
  const toy = await writer(relay.database, { timing: { answerWithin: 1500 } });
  await toy.say('a', 'count');
  relay.upstream = () => undefined;
  await expect(toy.say('a', 'count')).rejects.toThrow('the database did not answer in 1.5 s');
  expect(toy.lease.lost.aborted).toBe(true);
});

test('a database that answers slowly is not given up, however much is queued', async () => {
  const session = new WriterSession(database.url, { answerWithin: 3000, frozenAfter: 60_000 });
  try {
    const slowly = () => session.locked((sql) => sql.unsafe('select pg_sleep(1)'));
    await Promise.all([slowly(), slowly(), slowly(), slowly()]);
    expect(session.lost.aborted).toBe(false);
  } finally {
    await session.end('done');
  }
});

test('a read-only database is waited for', async () => {
  const { sql } = database;
  const name = sql.identifier(new URL(database.url).pathname.slice(1));
  const admin = await sql.reserve();
  await admin`alter database ${name} set default_transaction_read_only = on`;
  const waiting = writer();
  await until(() => waits.includes('the database is read-only'));
  await admin`alter database ${name} reset default_transaction_read_only`;
  admin.release();
  expect(await (await waiting).say('a', 'count')).toMatchObject({ status: 'stored' });
});

test("an idle writer outlasts the server's idle_session_timeout, and a long job its statement_timeout", async () => {
  const name = database.sql.identifier(new URL(database.url).pathname.slice(1));
  await database.sql`alter database ${name} set idle_session_timeout = 200`;
  const toy = await writer(database, { timing: { beat: 60_000 } });
  await database.sql`alter database ${name} set statement_timeout = 300`;
  await withSession(database.url, 'job', (sql) => sql`select pg_sleep(0.4)`);
  expect(await toy.say('a', 'count')).toMatchObject({ status: 'stored' });
});
