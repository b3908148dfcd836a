import { startMockBroker } from '../support/broker.ts';
import { useNodes } from '../support/node.ts';
import { peering, peersOf } from '../support/peers.ts';
import { describeWith } from '../support/prerequisites.ts';
import { onTheAir } from '../support/radios.ts';
import { until } from '../support/until.ts';

const [HERE, PEER] = ['204-1337', '262-1001'];

describeWith('kcat')('without a broker', () => {
  const serve = useNodes();

  test.each([
    ['has ended', (broker) => broker.stop(), {}, /ECONNREFUSED/],
    ['is frozen', (broker) => broker.freeze(), {}, /Connecting to the broker|does not answer/],
    ['is not configured', () => {}, { kafka: undefined }, /has no kafka/],
  ])(
    'the broker %s: the server starts, holds local calls, keeps the rest and stops',
    async (_, fault, keys, problem) => {
      const broker = await startMockBroker();
      let air;
      try {
        await fault(broker);
        const node = await serve({ ...peering(broker, HERE, [PEER]), ...keys });
        air = await onTheAir(node);
        const [ann, bob] = await Promise.all([air.radio(`${HERE}-1001`), air.radio(`${HERE}-1002`)]);
        await ann.calls(bob);
        expect(await ann.holds()).toMatchObject({ success: true });
        ann.request({ type: 'call', to: `${PEER}-2001` });
        await until(async () => (await peersOf(node)).items[0].backlog === 1);
        await until(async () => problem.test((await peersOf(node)).transport.problem));
        expect((await node.api('GET', '/readyz')).body.isi).toMatchObject({ connected: false, backlog: 1 });
        air.close();
        expect(await node.stop()).toBe(0);
      } finally {
        air?.close();
        await broker.stop();
      }
    },
  );
});
