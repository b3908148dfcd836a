import { until, useNodes } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';
import { bareStation } from '../support/station.ts';
import { attach } from '../support/tetra-pdus.ts';

const serve = useNodes();

test.each(['SIGTERM', 'SIGINT'])(
  '%s answers all that it has stored, closes the link and exits with 0',
  async (signal) => {
    const node = await serve();
    const station = await bareStation(node);
    for (let seq = 1; seq <= 500; seq++) station.send({ seq, subscriber: `204-1337-${seq}`, area: 1, ...attach });
    await station.acked(1);
    expect(await Promise.all([node.stop(signal), station.closed])).toEqual([0, 1001]);
    const { hello } = await bareStation(await serve(node.config));
    expect([station.frames.at(-1), station.downlinks().length]).toEqual([{ ack: hello.ack }, hello.ack]);
    expect(node.output).not.toMatch(/token-0123|postgres:/);
  },
);

test('when a station never returns, its calls end by their timers, held or active', async () => {
  const node = await serve({ timers: { call: '3s', held: '3s' } });
  const air = await onTheAir(node);
  const [a, b, c] = await Promise.all([1, 2, 3].map((ssi) => air.radio(`204-1337-${ssi}`)));
  await a.calls(b);
  await a.holds();
  await a.calls(c);
  air.close();
  const ended = async (id) => {
    const { items } = (await node.api('GET', `/v1/subscribers/204-1337-${id}/events`)).body;
    return items.filter(({ type }) => type === 'CallCleared').length;
  };
  await until(async () => String(await Promise.all([1, 2, 3].map(ended))) === '2,1,1');
  expect((await node.api('GET', '/v1/subscribers/204-1337-1/held-calls')).body).toMatchObject({ count: 0, peak: 1 });
});
