import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SystemClock } from '#core/engine';
import { produce, startMockBroker } from '../../../../test/support/broker.ts';
import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { A, B, numbered, TestNetwork } from '../network.fixture.ts';
import { listenTo } from '../receiver.fixture.ts';
import { open, optionsFor } from './kafka.fixture.ts';
import { topicOf } from './options.ts';

/** Runs a test with a broker of its own. They run side by side, since most of their time is the mock's waiting. */
const withBroker = (body) => async () => {
  const broker = await startMockBroker();
  const options = optionsFor(broker);
  const cleanUps = [];
  async function transport(network, changes = {}) {
    const opened = await open(network, { ...options, ...changes });
    cleanUps.push(() => opened.close());
    return opened;
  }
  async function networks(changes = {}) {
    const start = async (network, peer) =>
      new TestNetwork(network, peer, new SystemClock(), await transport(network, changes)).start();
    const both = await Promise.all([start(A, B), start(B, A)]);
    cleanUps.push(() => both.forEach((network) => network.stop()));
    return both;
  }
  try {
    await body({ broker, topic: topicOf(options, B), transport, networks, cleanUps });
  } finally {
    await Promise.all(cleanUps.map((cleanUp) => cleanUp()));
    await broker.stop();
  }
};

const greeted = (...networks) => until(() => networks.every(({ status }) => status.heardAt));

describeWith('kcat')('kafkajs', () => {
  test.concurrent(
    'a consumer that has crashed for good shows as a problem, and a new one goes on',
    withBroker(async ({ broker, topic, networks }) => {
      const [a, b] = await networks();
      await greeted(a, b);
      await produce(broker, topic, 'kafkajs has no Snappy. '.repeat(50), '-z', 'snappy');
      await until(() => b.transport.problem?.includes('Snappy'));
      expect(b.transport.reported).toEqual([`Cannot read ${topic}: Snappy compression not implemented`]);
      await a.post('one', 'two');
      await until(() => a.status.backlog === 0);
      expect(b.arrived).toEqual(['one', 'two']);
      expect(b.transport.problem).toBeUndefined();
    }),
  );

  test.concurrent(
    'a record that cannot be read is parked, and its partition goes on',
    withBroker(async ({ broker, topic, networks }) => {
      const [a, b] = await networks();
      await greeted(a, b);
      for (const partition of '0123') await produce(broker, topic, 'Hello?', '-p', partition);
      await a.post('one');
      await until(() => b.endpoint.badFrames === 4 && a.status.backlog === 0);
      expect(b.arrived).toEqual(['one']);
      expect([...b.storage.parked.values()]).toMatchObject([{ reason: expect.stringMatching(/^Unreadable/), size: 6 }]);
    }),
  );

  test.concurrent(
    'a receiver that is slower than the session timeout stays in its group',
    withBroker(async ({ transport }) => {
      const [a, b] = await Promise.all([transport(A), transport(B)]);
      const heard = listenTo(b);
      await until(() => heard.resumptions > 0);
      heard.gate = sleep(5500);
      await a.send(B, Buffer.from('one'));
      await until(() => heard.frames.length > 0);
      await a.send(B, Buffer.from('two'));
      await heard.gate;
      await until(() => heard.frames.length > 1 || heard.resumptions > 1);
      expect(heard).toMatchObject({ frames: ['one', 'two'], resumptions: 1 });
    }),
  );

  test.concurrent(
    'a broker that is frozen for longer than the session shows as a problem, and loses nothing',
    withBroker(async ({ broker, networks }) => {
      const [a, b] = await networks();
      await greeted(a, b);
      await broker.freeze();
      for (const text of numbered(20)) await Promise.all([a.post(text), b.post(text), sleep(220)]);
      await until(() => a.transport.problem);
      expect([a.transport.problem, a.status.backlog]).toEqual([expect.stringContaining('broker does not answer'), 20]);
      await until(() => a.transport.reported.length > 0);
      broker.thaw();
      await until(() => a.status.backlog + b.status.backlog === 0 && !a.transport.problem);
      expect([a.arrived, b.arrived]).toEqual([numbered(20), numbered(20)]);
    }),
  );

  test.concurrent(
    'sends that kafkajs has given up on go from the log, in order, once the broker is there',
    withBroker(async ({ broker, networks, cleanUps }) => {
      let present = false;
      const door = createServer((socket) => (present ? broker.forward(socket) : socket.resetAndDestroy()));
      await once(door.listen(0, '127.0.0.1'), 'listening');
      cleanUps.push(() => door.close());
      const [a, b] = await networks({ brokers: [`127.0.0.1:${door.address().port}`] });
      await a.post('one');
      await until(() => a.status.problem && a.transport.reported.length > 0);
      await a.post('two');
      expect(a.status).toMatchObject({ backlog: 2, problem: expect.stringContaining('Connection error') });
      present = true;
      await until(() => a.status.backlog === 0);
      expect(b.arrived).toEqual(['one', 'two']);
    }),
  );

  test.concurrent(
    'a consumer that is stuck in its join is replaced',
    withBroker(async ({ broker, transport }) => {
      const b = await transport(B);
      // The mock keeps a first join waiting for 3 s.
      await sleep(1500);
      await broker.freeze();
      await until(() => b.reported.length > 0);
      broker.thaw();
      await until(() => b.problem === undefined);
      expect(b.reported[0]).toMatch(/^Cannot read/);
    }),
  );

  test.concurrent(
    'closing fails a send that waits for a frozen broker',
    withBroker(async ({ broker, transport }) => {
      const a = await transport(A);
      await a.send(B, Buffer.from('one'));
      await broker.freeze();
      const sending = a.send(B, Buffer.from('two'));
      await sleep(50);
      await Promise.all([a.close(), expect(sending).rejects.toThrow('The client is closed')]);
    }),
  );
});
