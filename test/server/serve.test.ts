import { useNodes } from '../support/node.ts';
import { bareStation } from '../support/station.ts';
import { attached, invoke, invokeAck, newCall, putOnHold } from '../support/tetra-pdus.ts';

const serve = useNodes();

test('a hold is answered with the bits of the standard, and an operator sees it, now and later', async () => {
  const node = await serve();
  const station = await bareStation(node);
  expect(station.hello).toEqual({ network: '204-1337', ack: 0 });
  const [a, b] = await newCall(node, station, { hold: true, maxHeld: 3 });
  expect(station.downlinks()[0]).toEqual({ seq: expect.any(Number), subscriber: a.id, ...attached(a.ssi) });

  expect(await station.uplink(a.id, invoke(a.callId))).toEqual([
    { seq: expect.any(Number), subscriber: a.id, ...invokeAck(a.callId) },
    { seq: expect.any(Number), subscriber: b.id, ...putOnHold(b.callId) },
  ]);
  const get = async (path) => (await node.api('GET', `/v1/subscribers/${a.id}${path}`, { as: 'viewer' })).body;
  const held = await get('/held-calls');
  expect(held).toMatchObject({ count: 1, max: 3, peak: 1, calls: [{ callId: a.callId, otherParty: b.id }] });
  expect(await get('')).toEqual({
    subscriber: a.id,
    hold: true,
    maxHeld: 3,
    area: 1,
    visiting: null,
    station: 'site-1',
    held,
  });

  const { since } = held.calls[0];
  const inAmsterdam = new Date(Date.parse(since) + 3_600_000).toISOString().replace('Z', '+01:00');
  expect(await get(`/held-calls?at=${inAmsterdam}`)).toEqual(held);
  const before = new Date(Date.parse(since) - 1).toISOString();
  expect(await get(`/held-calls?at=${before}`)).toEqual({ count: 0, max: 3, peak: 0, calls: [] });

  const all = await get('/events');
  expect(all.next).toBeNull();
  expect(all.items.at(-1)).toMatchObject({ type: 'CallHeld', at: since, text: expect.stringMatching(/hold|held/i) });
  const paged = [];
  for (let after = 0; after !== null;) {
    const page = await get(`/events?limit=2&after=${after}`);
    paged.push(...page.items);
    after = page.next;
  }
  expect(paged).toEqual(all.items);
  expect((await node.api('GET', '/metrics', { as: 'viewer' })).body).toContain('swmi_events_total{type="CallHeld"} 1');
});

test('after kill -9 the held call is there, a resent uplink has no effect, and what was missed is sent', async () => {
  const node = await serve();
  const first = await bareStation(node);
  const [a] = await newCall(node, first);
  const seen = first.downlinks().at(-1).seq;
  const answers = await first.uplink(a.id, invoke(a.callId));
  await node.stop('SIGKILL');

  const again = await serve(node.config);
  const second = await bareStation(again, { query: `?after=${seen}` });
  expect(second.hello.ack).toBe(first.seq);
  second.send({ seq: first.seq, subscriber: a.id, area: 1, ...invoke(a.callId) });
  await second.acked(first.seq);
  expect(second.frames).toEqual([...answers, { ack: first.seq }]);
  expect((await again.api('GET', `/v1/subscribers/${a.id}/held-calls`)).body.count).toBe(1);
});

test("another network's database, and a port that is in use, are refused", async () => {
  const { config } = await serve();
  await expect(serve({ database: config.database, network: '204-1' })).rejects.toThrow(
    /belongs to tetra network 204-1337/,
  );
  await expect(serve(config)).rejects.toThrow(/Port \d+ of 127.0.0.1 is in use/);
});
