import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { AirLinkClient } from '#links/air';
import { TOKENS, until, useNodes } from '../support/node.ts';
import { stallCommits } from '../support/stall.ts';
import { bareStation } from '../support/station.ts';
import { interrogate, newSubscriber } from '../support/tetra-pdus.ts';
import { PATIENCE, startLoad } from './load.ts';

jest.setTimeout(180_000);
const serve = useNodes();
const CONNECTIONS = 40;
let node, load;

// With so small a heap, a node that kept what it is sent would die.
beforeAll(async () => {
  node = await serve({ limits: { connections: CONNECTIONS } }, { env: { NODE_OPTIONS: '--max-old-space-size=128' } });
  load = await startLoad([[node]], { calls: 2 });
});
afterEach(() => load.flows().then(load.reconcile));
afterAll(() => load?.stop());

test('a radio that floods gets its share of the log and no more, while other calls go on', async () => {
  const station = await bareStation(node, { as: 'site-2' });
  const { id } = await newSubscriber(node, station);
  await station.close();
  const FLOOD = 100_000;
  const link = await new AirLinkClient({ urls: node.url, token: TOKENS['site-2'], maxUnacknowledged: FLOOD }).open();
  const began = Date.now();
  for (let n = 0; n < FLOOD; n++) link.send({ subscriber: id, area: 1, ...interrogate });
  await Promise.all([link.settled().then(() => link.close()), load.flows()]);

  const [log] = await load.reconcile();
  const stored = log.filter(({ event }) => event.type === 'HeldCallsInterrogated').length;
  expect(stored).toBeGreaterThanOrEqual(1000);
  expect(stored).toBeLessThanOrEqual(1000 + 2 * Math.ceil((Date.now() - began) / 1000));
});

test('while commits wait, frames that are padded to the limit are not kept whole', async () => {
  const station = await bareStation(node, { as: 'site-3' });
  const { id } = await newSubscriber(node, station);
  const stall = await stallCommits(node);
  const speech = 'a'.repeat(1_000_000);
  for (let n = 0; n < 150; n++) {
    const frame = JSON.stringify({ seq: ++station.seq, subscriber: id, area: 1, ...interrogate, speech });
    await new Promise((sent) => station.socket.send(frame, sent));
  }
  await stall.end();
  // On a slow machine the writer may have given the commit up by now.
  await until(() => station.frames.at(-1).ack === station.seq || station.socket.readyState > 1, PATIENCE);
  expect((await node.api('GET', '/healthz')).status).toBe(200);
});

test('requests that do not wait for their answers are bounded like connections', async () => {
  const put = (ssi, connection = 'keep-alive') =>
    `PUT /v1/subscribers/204-1337-${ssi} HTTP/1.1\r\nHost: swmi\r\nConnection: ${connection}\r\n` +
    `Authorization: Bearer ${TOKENS.operator}\r\nContent-Length: 13\r\n\r\n{"hold":true}`;
  const socket = connect(new URL(node.url).port, '127.0.0.1');
  socket.write(Array.from({ length: 99 }, (_, n) => put(5000 + n)).join('') + put(5099, 'close'));
  const answers = await text(socket);
  const count = (pattern) => answers.match(pattern)?.length ?? 0;

  expect(count(/HTTP\/1.1 200/g)).toBe(CONNECTIONS);
  expect(count(/This node has its limit of 40 requests under way/g)).toBe(100 - CONNECTIONS);
  expect((await node.api('GET', '/v1/subscribers?search=204-1337-50')).body.items).toHaveLength(CONNECTIONS);
});

test('JSON that is nested as deep as its size allows is refused like any wrong value', async () => {
  const deep = '['.repeat(100_000) + ']'.repeat(100_000);
  for (const body of [deep, `{"hold":${deep}}`, `{"hold":true,"extra":${deep}}`]) {
    expect((await node.api('PUT', '/v1/subscribers/204-1337-6000', { body })).status).toBe(400);
  }
  const station = await bareStation(node, { as: 'site-3' });
  station.send(deep);
  station.send(`{"seq":${++station.seq},"subscriber":"204-1337-6000","area":1,"attach":{"ssScreening":${deep}}}`);
  await station.acked(station.seq);
  expect(station.frames.flatMap(({ error }) => error ?? [])).toEqual([
    'a frame is a JSON object',
    'attach.ssScreening: expected 0 to 3',
  ]);
});
