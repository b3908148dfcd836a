import { describeWith } from '../../../../test/support/prerequisites.ts';
import { until } from '../../../../test/support/until.ts';
import { A, B } from '../network.fixture.ts';
import { listenTo } from '../receiver.fixture.ts';
import { withFront } from './faults.fixture.ts';
import { CODE } from './front.fixture.ts';

const frame = Buffer.from('one');

describeWith('kcat')('a cluster', () => {
  test.each([
    [1, undefined, 1],
    [2, undefined, 2],
    [5, undefined, 3],
    [5, 4, 4],
  ])(
    "of %i, with replicationFactor %s, gets our topic with %i replicas, and not the peer's",
    (size, replicationFactor, replicas) =>
      withFront(size, async ({ front, topic, transport }) => {
        const b = await transport(B, { replicationFactor });
        await until(() => !b.problem);
        await expect(b.send(A, frame)).rejects.toThrow(`isi.${A}: there is no such topic`);
        expect([...front.topics]).toEqual([[topic, { partitions: 1, replicas, 'compression.type': 'producer' }]]);
        expect([b.problem, b.reported]).toEqual([undefined, []]);
      })(),
  );

  test.each([
    [{ createTopics: false }, {}, 'there is no such topic'],
    [{}, { createTopics: CODE.forbidden }, /it cannot be created: .*\(TOPIC_AUTHORIZATION_FAILED\)/],
    [{ replicationFactor: 3 }, {}, /it cannot be created: .*\(INVALID_REPLICATION_FACTOR\)/],
  ])('with %j and refusals %j has no topic, which is said, and read once it is made', (changes, refusals, cause) =>
    withFront(2, async ({ front, topic, transport }) => {
      front.refusals = refusals;
      const b = await transport(B, changes);
      await until(() => b.reported.length > 0);
      expect([b.problem, front.topics.size]).toEqual([expect.stringMatching(cause), 0]);
      front.topics.set(topic, 'by an operator');
      await until(() => !b.problem);
    })(),
  );

  test(
    'that refuses a send or a fetch is not called connected, and its cause is shown',
    withFront(2, async ({ front, transport }) => {
      const b = await transport(B);
      await until(() => !b.problem);
      front.refusals = { produce: CODE.fewReplicas };
      await expect(b.send(B, frame)).rejects.toThrow(/fewer in-sync replicas .*\(NOT_ENOUGH_REPLICAS\)/);
      expect(b.problem).toMatch(/^Cannot write to .*NOT_ENOUGH_REPLICAS/);
      front.refusals = {};
      await b.send(B, frame);
      expect(b.problem).toBeUndefined();
      front.refusals = { fetch: CODE.forbidden };
      await until(() => /^Cannot read .*TOPIC_AUTHORIZATION_FAILED/.test(b.problem));
    }),
  );

  test(
    'whose leader is moved passes the next frame, though the first seed is silent',
    withFront(3, async ({ front, transport }) => {
      front.leader = 1;
      front.silent.add(0);
      const b = await transport(B);
      const heard = listenTo(b);
      await until(() => !b.problem);
      await b.send(B, frame);
      front.leader = 2;
      await b.send(B, Buffer.from('two'));
      await until(() => heard.frames.includes('two'));
      expect(heard.frames[0]).toBe('one');
    }),
  );
});
