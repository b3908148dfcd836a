import { setTimeout as sleep } from 'node:timers/promises';
import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { report } from '../../../../test/faults/rounds.ts';
import { B, numbered } from '../network.fixture.ts';
import { listenTo } from '../receiver.fixture.ts';
import { greeted, withBroker, withFront } from './faults.fixture.ts';

/** What the manual promises, from the moment that Kafka names another leader. */
const WITHIN = 10_000;
const silence = (address = '') => expect.stringContaining(`does not answer at ${address}`);

describeWith('kcat')('a broker that falls silent', () => {
  test.each([
    ['soon', 0],
    ['after our requests have timed out', 10_000],
  ])('shows as a problem and loses nothing, when the leader is moved %s', (when, longer) =>
    withFront(3, async ({ front, networks }) => {
      const [a, b] = await networks();
      await greeted(a, b);
      front.silent.add(0);
      await a.post(...numbered(20));
      await until(() => a.transport.problem?.includes('answer') && b.transport.problem?.includes('answer'), 5000);
      for (const end = performance.now() + longer; performance.now() < end; await sleep(50)) {
        expect([a.transport.problem, b.transport.problem]).toEqual(Array(2).fill(silence(front.brokers[0])));
      }
      front.leader = 1;
      const movedAt = performance.now();
      await until(() => a.status.backlog === 0 && !a.transport.problem && !b.transport.problem, WITHIN);
      report(`From a leader that is moved ${when} to the last acknowledgement, ms`, [performance.now() - movedAt]);
      expect(b.arrived).toEqual(numbered(20));
    })(),
  );

  test(
    'only to the other brokers, and so goes on calling itself the leader, is left',
    withFront(2, async ({ front, transport }) => {
      const b = await transport(B);
      const heard = listenTo(b);
      await until(() => heard.resumptions > 0);
      front.stale.set(0, 0);
      front.leader = 1;
      await until(() => heard.resumptions > 1, WITHIN);
    }),
  );

  test(
    'and is the only one shows as a problem, and loses nothing',
    withBroker(async ({ broker, networks }) => {
      const [a, b] = await networks();
      await greeted(a, b);
      await broker.freeze();
      for (const text of numbered(20)) await Promise.all([a.post(text), b.post(text)]);
      await until(() => a.transport.reported.length > 0);
      expect([a.transport.problem, a.status.backlog]).toEqual([silence(), 20]);
      broker.thaw();
      await until(() => a.status.backlog + b.status.backlog === 0 && !a.transport.problem);
      expect([a.arrived, b.arrived]).toEqual([numbered(20), numbered(20)]);
    }),
  );
});
