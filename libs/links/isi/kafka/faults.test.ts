import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { produce } from '../../../../test/support/broker.ts';
import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { A, B } from '../network.fixture.ts';
import { greeted, withBroker } from './faults.fixture.ts';

describeWith('kcat')('kafkajs', () => {
  test(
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

  test(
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

  test(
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

  test(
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
