import { acquireWriter, checkProjections } from '#log/store';
import { useDatabases } from '../../../../test/support/database.ts';
import { A, B, numbered, postOffice, twoNetworks } from '../network.fixture.ts';
import { MAX_PARKED_FRAMES } from '../storage.ts';
import { countParked, listParked } from './parked.ts';
import { ParkingAttendant } from './parking-attendant.ts';
import { storedPeers } from './peers.ts';
import { PostgresIsiStorage } from './storage.ts';

const freshDatabase = useDatabases();
const rules = postOffice(new Set());
let world, database, lease;

/** Network B moves to PostgreSQL. */
beforeEach(async () => {
  [world, database] = await Promise.all([twoNetworks(), freshDatabase()]);
  lease = await acquireWriter(database, { rules });
  world.b.stop();
  await world.wait(1);
  world.broker.route = () => [0];
  await Object.assign(world.b, { store: lease.store, storage: new PostgresIsiStorage(database) }).start();
  await world.settle();
});
afterEach(() => lease.release());

const attendant = () => new ParkingAttendant(database.sql, world.b.engine, world.b.endpoint);
const parked = () => listParked(database.sql, 100);

async function logged() {
  const rows = [];
  for await (const page of database.log.rows({ after: 1 })) rows.push(...page.map(({ row }) => row));
  return rows;
}

async function refusedMessage(text = 'one') {
  world.b.refused.add(text);
  await world.a.post(text);
  await world.settle();
  return (await parked()).find(({ input }) => input?.message.pdu === text);
}

test('a new writer sends the backlog from the database, where a standby can see it', async () => {
  const { a, b, broker, wait } = world;
  await Promise.all([b.post('m1', 'm2'), a.post('back')]);
  await wait(1000);
  broker.part(A, B);
  await b.post(...numbered(450).slice(2));
  expect(await storedPeers(database.sql, [A, '1-1'])).toEqual([
    { network: A, sent: 450, acknowledged: 2, backlog: 448, received: 1 },
    { network: '1-1', sent: 0, acknowledged: 0, backlog: 0, received: 0 },
  ]);
  b.stop();
  await b.start();
  broker.join(A, B);
  await wait(0);
  expect(a.arrived).toEqual(numbered(450));
});

test('frames are kept once and byte for byte, and the oldest make room', async () => {
  const frame = (id, at) => ({ id, at, reason: 'Unreadable', size: 3, bytes: Buffer.from([0, 255, 10]) });
  await world.b.storage.park([frame('old', 1)]);
  await world.b.storage.park([frame('old', 9)]);
  expect(await parked()).toEqual([{ kind: 'frame', ...frame('old', 1) }]);
  await world.b.storage.park(numbered(MAX_PARKED_FRAMES).map((id) => frame(id, 2)));
  expect(await countParked(database.sql)).toEqual({ frame: MAX_PARKED_FRAMES, message: 0 });
  await expect(attendant().retry('old', 'ann')).rejects.toMatchObject({ code: 'notFound' });
});

test('both kinds are listed together, the newest first, page by page', async () => {
  await refusedMessage('one');
  await world.wait(1);
  for (const text of ['?', '??']) await world.a.transport.send(B, Buffer.from(text));
  await world.wait(1);
  await refusedMessage('two\0');
  const all = await parked();
  expect(all.map(({ kind }) => kind)).toEqual(['message', 'frame', 'frame', 'message']);
  expect(all[3]).toMatchObject({
    id: '2',
    reason: 'No use for one',
    subscriber: 'in',
    input: { from: { network: A } },
  });
  expect(await listParked(database.sql, 2)).toEqual(all.slice(0, 2));
  expect(await listParked(database.sql, 2, all[1])).toEqual(all.slice(2));
});

test('a message is retried until the rules take it, takes effect once, and the log says who asked', async () => {
  const { id } = await refusedMessage();
  await expect(attendant().retry(id, 'ann')).rejects.toMatchObject({
    code: 'conflict',
    message: 'It stays parked. No use for one',
  });
  expect(await parked()).toHaveLength(1);

  world.b.refused.clear();
  const desk = attendant();
  const results = await Promise.allSettled([desk.retry(id, 'bob'), desk.retry(id, 'cy')]);
  expect(results).toMatchObject([{ status: 'fulfilled' }, { reason: { code: 'notFound' } }]);
  expect(await logged()).toMatchObject([
    { event: { type: 'MessageParked' } },
    { event: { type: 'OperatorActed', by: 'ann', action: 'retryParked', detail: { id } } },
    { event: { type: 'OperatorActed', by: 'bob' } },
    { event: { type: 'Arrived' }, input: { by: 'bob', parked: 2, message: { pdu: 'one' } } },
  ]);
  expect(await parked()).toEqual([]);
});

test('a frame is taken in once its sender has been made a peer', async () => {
  const { a, b, broker, settle } = world;
  b.stop();
  await b.start([]);
  await a.post('one');
  await settle();
  const [{ id, reason }] = await parked();
  expect(reason).toBe(`Unknown network: ${A} is not a peer`);
  await expect(attendant().retry(id, 'ann')).rejects.toThrow(`It stays parked. ${reason}`);

  broker.part(A, B);
  b.stop();
  await b.start();
  await attendant().retry(id, 'ann');
  expect((await logged()).at(-1)).toMatchObject({ event: { type: 'Arrived' }, input: { link: { seq: 1 } } });
  expect(await parked()).toEqual([]);
});

test('either kind can be discarded, and a replay agrees', async () => {
  await refusedMessage('one');
  const kept = await refusedMessage('two');
  await world.a.transport.send(B, Buffer.alloc(100_000));
  await world.settle();
  const frame = (await parked()).find(({ kind }) => kind === 'frame');
  await expect(attendant().retry(frame.id, 'ann')).rejects.toThrow('Only 65536 of its 100000 bytes were kept');
  for (const id of ['2', frame.id]) await attendant().discard(id, 'bob');
  expect(await parked()).toEqual([kept]);
  expect((await logged()).slice(-2).map(({ event }) => event.by)).toEqual(['bob', 'bob']);
  expect((await checkProjections(database, rules)).differences).toEqual([]);
});
