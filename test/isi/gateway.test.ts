import { createHandset, handset } from '#gsm/handset';
import { startMockBroker } from '../support/broker.ts';
import { useNodes } from '../support/node.ts';
import { inTouch, peering } from '../support/peers.ts';
import { describeWith } from '../support/prerequisites.ts';
import { onTheAir } from '../support/radios.ts';
import { until } from '../support/until.ts';

const NETWORKS = { '204-1337': 'tetra', '208-10': 'gsm', '262-1': 'gsm' };
const IMSI = '262010000000001';

describeWith('kcat')('a TETRA network and two GSM networks over Kafka', () => {
  const serve = useNodes();
  let broker, air;
  beforeAll(async () => (broker = await startMockBroker()));
  afterAll(() => {
    air?.close();
    return broker.stop();
  });

  test('a radio calls a handset that is abroad, and each is told when the other holds', async () => {
    const networks = Object.keys(NETWORKS);
    const nodes = await Promise.all(
      networks.map((network) => serve({ ...peering(broker, network, networks), kind: NETWORKS[network] })),
    );
    const [, visited, home] = nodes;
    await inTouch(...nodes);
    air = await onTheAir(...nodes);
    const radio = await air.radio('204-1337-1001');

    await home.api('PUT', `/v1/subscribers/${IMSI}`, { body: { msisdn: '491700000001', hold: true } });
    const told = [];
    const phone = air.driver.add(handset, createHandset({ subscriber: IMSI, autoAnswer: true }), (it) => told.push(it));
    phone.request({ type: 'attach', network: '208-10', area: 1 });
    await until(async () => (await visited.api('GET', `/v1/subscribers/${IMSI}`)).body.area === 1);

    await radio.does({ type: 'call', to: 16777184, externalNumber: '491700000001', duplex: true }, 'connected');
    expect(told).toContainEqual(expect.objectContaining({ type: 'incoming', party: '204*1337*1001' }));
    await radio.holds();
    await until(() => told.some(({ notice }) => notice === 'held'));
    phone.request({ type: 'hold' });
    await until(() => radio.heard.some(({ type }) => type === 'INFORM 1'));
  });
});
