import { setTimeout as sleep } from 'node:timers/promises';
import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { A, B, numbered } from '../network.fixture.ts';
import { listenTo } from '../receiver.fixture.ts';
import { greeted, withBroker } from './faults.fixture.ts';

/** These tests wait for a session to run out. */
const SHORT = { sessionTimeout: 3000, heartbeatInterval: 300 };

describeWith('kcat')('kafkajs', () => {
  test(
    'a receiver that is slower than the session timeout stays in its group',
    withBroker(async ({ transport }) => {
      const [a, b] = await Promise.all([transport(A), transport(B, SHORT)]);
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

  test(
    'a broker that is frozen for longer than the session shows as a problem, and loses nothing',
    withBroker(async ({ broker, networks }) => {
      const [a, b] = await networks(SHORT);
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

  test(
    'a consumer that is stuck in its join is replaced',
    withBroker(async ({ broker, transport }) => {
      const b = await transport(B, SHORT);
      // The mock keeps a first join waiting for 3 s.
      await sleep(1500);
      await broker.freeze();
      await until(() => b.reported.length > 0);
      broker.thaw();
      await until(() => b.problem === undefined);
      expect(b.reported[0]).toMatch(/^Cannot read/);
    }),
  );
});
