import { Engine, MemoryStore } from '#core/engine';
import { defaultSettings } from '#core/networks';
import { MemoryIsiStorage, writeFrame } from './index.ts';
import { A, B, contents, numbered, postOffice, SECRET, twoNetworks } from './network.fixture.ts';

/** Starts a network on a log that is the first rows of its own. With a `database`, that shows as a copy. */
async function restore(network, length, database) {
  network.stop();
  const rows = network.store.rows.slice(0, length);
  network.store = new MemoryStore(database);
  network.storage = new MemoryIsiStorage(network.store);
  await network.store.commit({ rows, views: [], identifiers: [], snapshots: [] });
  await network.start();
}

async function restart(network) {
  network.stop();
  await network.start();
}

const eventsOf = ({ store }, type) => store.rows.flatMap(({ row }) => (row.event.type === type ? row.event : []));

/** From now on a network reads and writes only the members of a frame that release 0.1.0 has. */
function asReleased(network) {
  const strip = (bytes) => {
    const { taken, floor, follows, restoredAt, messages, ...frame } = contents(bytes);
    return writeFrame({ ...frame, messages: messages.map(({ at, ...envelope }) => envelope) }, SECRET);
  };
  const { transport } = network;
  network.transport = {
    send: (to, bytes) => transport.send(to, strip(bytes)),
    listen: (receiver) => transport.listen({ ...receiver, receive: (frames) => receiver.receive(frames.map(strip)) }),
  };
}

/** A has sent m1 to m5, of which its backup, three rows long, has two. */
async function afterFive(peer) {
  const world = await twoNetworks();
  if (peer === 'released') {
    asReleased(world.b);
    await restart(world.b);
  }
  await world.a.post(...numbered(5));
  await world.wait(1000);
  return world;
}

describe.each(['present', 'released'])('a restored log, with a peer whose frames are the %s ones,', (peer) => {
  test.each([0, 1, 3, 7])('is noticed, and loses no message, after %i under the old numbers', async (early) => {
    const { a, b, broker, wait } = await afterFive(peer);
    broker.part(A, B);
    await restore(a, 3);
    await a.post(...numbered(early, 'early'));
    broker.join(A, B);
    await wait(0);
    await a.post('late');
    await wait(1000);
    await restart(a);
    await a.post('later');
    await wait(0);
    expect(b.arrived).toEqual([...numbered(5), ...numbered(early, 'early'), 'late', 'later']);
    expect(eventsOf(a, 'LogRestored')).toMatchObject([{ fork: { position: 3 }, witness: `peer ${B}` }]);
    expect(a.status).toMatchObject({ sent: b.status.received, backlog: 0 });
    expect(eventsOf(b, 'PeerRestored')).toHaveLength(peer === 'present' ? 1 : 0);
  });

  test('is noticed by a later writer, after the numbers have been overtaken', async () => {
    const world = await twoNetworks();
    const { a, b, broker, wait } = world;
    if (peer === 'released') asReleased(b);
    await restart(b);
    await restore(a, 1, 'first');
    await a.post(...numbered(5));
    await wait(1000);
    broker.part(A, B);
    // Frames of the release have no times, so there the sign of a copy has to stand in.
    await restore(a, 4, peer === 'released' ? 'second' : 'first');
    await a.post(...numbered(7, 'early'));
    await restart(a);
    broker.join(A, B);
    await wait(0);
    expect(b.arrived).toEqual([...numbered(5), ...numbered(7, 'early')]);
  });

  test('may be restored from the same backup again', async () => {
    const { a, b, wait } = await afterFive(peer);
    for (const text of ['second', 'third']) {
      await restore(a, 3);
      await a.post(text);
      await wait(1000);
    }
    expect(b.arrived).toEqual([...numbered(5), 'second', 'third']);
  });
});

test('messages that were acknowledged and lost show the restore, and come again as replays', async () => {
  const { a, b, wait } = await afterFive();
  await restore(b, 3);
  await a.post('new');
  await wait(0);
  expect(b.arrived).toEqual([...numbered(5), 'new']);
  const replays = b.store.rows.flatMap(({ row }) => (row.input?.replay ? row.input.message.pdu : []));
  expect(replays).toEqual(['m3', 'm4', 'm5']);
  expect(eventsOf(b, 'LogRestored')).toHaveLength(1);
});

test("a lost message that is still on its way takes no new one's place", async () => {
  const world = await afterFive();
  const { a, b, wait } = world;
  world.fate = ({ messages }) => (messages[0]?.message.pdu === 'lost' ? [100] : [0]);
  await a.post('lost');
  await wait(10);
  await restore(a, 6);
  await wait(200);
  world.fate = () => [0];
  await a.post('new1');
  await a.post('new2');
  await wait(1000);
  expect(b.arrived).toEqual([...numbered(5), 'lost', 'new1', 'new2']);
});

test('nor does it when the new ones have left before it arrives', async () => {
  const world = await afterFive();
  const { a, b, wait } = world;
  world.fate = ({ messages }) => [{ lost: 100, new1: 110, new2: 105 }[messages[0]?.message.pdu] ?? 0];
  await a.post('lost');
  await wait(10);
  await restore(a, 6);
  await wait(0);
  await a.post('new1');
  await wait(0);
  await a.post('new2');
  // The news that the lost message has arrived is itself late.
  world.fate = ({ from }) => [from === B ? 300 : 0];
  await wait(5000);
  expect(b.arrived).toEqual([...numbered(5), 'lost', 'new1', 'new2']);
});

test('a message that waited in the backup, and left in the lost stretch, does not come twice', async () => {
  const { a, b, broker, wait } = await twoNetworks();
  await restore(a, Infinity, 'first');
  await wait(1000);
  broker.part(A, B);
  await restore(a, Infinity, 'second');
  await a.post('waiting');
  const backup = a.store.rows.length;
  await wait(1000);
  broker.join(A, B);
  await a.post('lost');
  await wait(1000);
  await restore(a, backup, 'third');
  await a.post('new');
  await wait(1000);
  expect(b.arrived).toEqual(['waiting', 'lost', 'new']);
});

test('a peer that is restored in its turn passes over the numbers that were lost', async () => {
  const { a, b, wait } = await afterFive();
  await restore(a, 3);
  await a.post('new1');
  await wait(1000);
  await restore(b, 2);
  await a.post('new2');
  await wait(1000);
  expect(b.arrived).toEqual(['m1', 'new1', 'new2']);
});

test('and over those that have expired', async () => {
  const { a, b, wait } = await afterFive();
  const outgoing = a.storage.outgoing.bind(a.storage);
  a.storage.outgoing = (peer, first, limit) => outgoing(peer, Math.max(first, 4), limit);
  await restore(b, 2);
  await a.post('new');
  await wait(1000);
  expect(b.arrived).toEqual(['m1', 'm4', 'm5', 'new']);
});

test('a restart, and a copy that has lost nothing, are no restore', async () => {
  const { a, b, wait } = await afterFive();
  await restart(b);
  for (const database of ['first', 'second']) {
    await restore(a, Infinity, database);
    await a.post(database);
    await wait(0);
  }
  expect(b.arrived).toEqual([...numbered(5), 'first', 'second']);
  expect(eventsOf(a, 'DatabaseReplaced')).toHaveLength(1);
  expect([a, b].flatMap((network) => eventsOf(network, 'LogRestored'))).toEqual([]);
});

test('a process that has seen more of the log needs no other witness', async () => {
  const { a, clock } = await afterFive();
  const { incarnation, position } = a.engine;
  a.stop();
  const start = async (length) => {
    const store = new MemoryStore();
    await store.commit({ rows: a.store.rows.slice(0, length), views: [], identifiers: [], snapshots: [] });
    const [settings, seen] = [defaultSettings(A), { incarnation, position }];
    (await Engine.start({ rules: postOffice(new Set()), settings, store, clock, seen })).stop();
    return eventsOf({ store }, 'LogRestored');
  };
  expect(await start(position)).toEqual([]);
  expect(await start(position - 1)).toMatchObject([{ witness: 'this node', fork: { position: position - 1 } }]);
});
