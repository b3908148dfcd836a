import { AirLinkClient, TerminalDriver } from '#links/air';
import { createRadio, radio } from '#tetra/radio';
import { TOKENS, until, useNodes } from '../support/node.ts';
import { bareStation } from '../support/station.ts';
import { attach, interrogate, invoke, newCall, newSubscriber, putOnHold } from '../support/tetra-pdus.ts';

const serve = useNodes();
let node;

beforeAll(async () => {
  node = await serve({ limits: { flood: { fruitless: { burst: 100_000 } } } });
});

test.each([
  [{ as: null }, 401],
  [{ as: 'operator' }, 403],
  [{ query: '?after=soon' }, 400],
  [{ path: '/v1/ari' }, 404],
])('a link with %j is refused with %d', async (options, status) => {
  await expect(bareStation(node, options)).rejects.toMatchObject({ status, body: { status } });
});

test('the refusal of a WebSocket version names those that are spoken', async () => {
  const finishRequest = (request) => request.setHeader('Sec-WebSocket-Version', '25').end();
  const refusal = { status: 400, headers: { 'sec-websocket-version': '13, 8' } };
  await expect(bareStation(node, { finishRequest })).rejects.toMatchObject(refusal);
});

test('each bad frame gets its error and its ack, the good ones beside it take effect, and the link stays open', async () => {
  const station = await bareStation(node);
  const { id } = await newSubscriber(node, station);
  const good = { subscriber: id, area: 1, ...interrogate };
  const mistakes = [
    { hex: 'xyz' },
    { area: 9 },
    { subscriber: '1001' },
    { hex: '45', bits: 8 },
    { attach: {}, hex: undefined },
    {},
    { bits: 999 },
  ];
  const first = station.seq + 1;
  station.frames.length = 0;
  station.send('{"seq":');
  station.socket.send(Buffer.from('{}'));
  station.send([7, ...mistakes.map((mistake) => ({ seq: ++station.seq, ...good, ...mistake }))]);
  await station.acked(station.seq);

  const error = (pattern, seq) => ({ error: expect.stringMatching(pattern), seq });
  expect(station.frames.filter((frame) => frame.error)).toEqual([
    error(/not JSON/),
    error(/not JSON text/),
    error(/a JSON object/),
    error(/^hex: /, first),
    error(/^area: .* 9/, first + 1),
    error(/^subscriber: /, first + 2),
    error(/call identifier.*bit 8|bit 8.*call identifier/i, first + 3),
    error(/^attach: /, first + 4),
    error(/^bits: /, first + 6),
  ]);
  expect([station.downlinks().length, station.frames.at(-1)]).toEqual([1, { ack: first + 6 }]);
  expect((await bareStation(node)).hello.ack).toBe(first + 5);
});

test('a repeat has no effect, numbers may skip, and a wild refused number vouches for nothing', async () => {
  const station = await bareStation(node);
  const [a] = await newCall(node, station);
  const hold = { seq: station.seq + 10, subscriber: a.id, area: 1, ...invoke(a.callId) };
  station.frames.length = 0;
  station.send([hold, hold, { ...hold, seq: hold.seq - 1 }, { seq: 1e12 }]);
  await station.acked(1e12);
  expect(station.downlinks()).toHaveLength(2);
  station.frames.length = 0;
  station.send({ ...hold, seq: 1 });
  await station.acked(1);
  expect(station.frames).toEqual([{ ack: hold.seq }]);
});

test('a downlink goes to the station where its subscriber was last heard, or waits in the log for it', async () => {
  const [one, two] = [await bareStation(node), await bareStation(node, { as: 'site-2' })];
  const [a, b] = await newCall(node, one);
  const [{ seq: seen }] = await two.uplink(b.id, interrogate);
  await two.close();
  expect(await one.uplink(a.id, invoke(a.callId))).toMatchObject([{ subscriber: a.id }]);

  const back = await bareStation(node, { as: 'site-2', query: `?after=${seen}` });
  await back.uplink(b.id, interrogate);
  expect(back.downlinks()).toMatchObject([{ subscriber: b.id, ...putOnHold(b.callId) }, { subscriber: b.id }]);
});

test('a second connection replaces the first, and its hello counts all that the first had sent', async () => {
  const first = await bareStation(node);
  const { id } = await newSubscriber(node, first);
  const frames = Array.from({ length: 3000 }, () => ({ seq: ++first.seq, subscriber: id, area: 1, ...interrogate }));
  first.send(frames);
  await new Promise((taken) => first.socket.once('pong', taken).ping());
  const second = await bareStation(node);
  expect([await first.closed, second.hello.ack]).toEqual([4000, first.seq]);
});

test('a replay meets live traffic with no gap, repeat or disorder', async () => {
  const before = await bareStation(node, { as: 'site-3' });
  const { id } = await newSubscriber(node, before);
  const ask = (station, count) =>
    station.send(
      Array.from({ length: count }, () => ({ seq: ++station.seq, subscriber: id, area: 1, ...interrogate })),
    );
  ask(before, 6000);
  await before.acked(before.seq);
  await before.close();

  const after = await bareStation(node, { as: 'site-3', query: '?after=0' });
  for (let message = 0; message < 50; message++) ask(after, 10);
  await after.acked(after.seq);
  const numbers = after.downlinks().map(({ seq }) => seq);
  expect(after.downlinks().slice(0, 6001)).toEqual(before.downlinks());
  expect(numbers).toEqual([...new Set(numbers)].sort((x, y) => x - y));
  expect(numbers).toHaveLength(6501);
});

test('the downlinks and the ack of one commit are one message', async () => {
  const station = await bareStation(node);
  const [a] = await newCall(node, station);
  let messages = 0;
  station.socket.on('message', () => messages++);
  expect(await station.uplink(a.id, invoke(a.callId))).toHaveLength(2);
  expect(messages).toBe(1);
});

test("the driver runs a terminal's timers, so a radio repeats what the air has lost", async () => {
  const link = await new AirLinkClient({ urls: node.url, token: TOKENS['site-1'] }).open();
  const ways = [];
  let lose = 0;
  const driver = new TerminalDriver([link], { passes: ({ way }) => lose-- <= 0 && ways.push(way) > 0 });
  const [a] = await Promise.all(
    ['204-1337-1', '204-1337-2'].map(async (subscriber) => {
      await node.api('PUT', `/v1/subscribers/${subscriber}`, { body: { hold: true } });
      const terminal = driver.add(radio, createRadio({ subscriber, timers: { t308: 1000 } }));
      terminal.request({ type: 'attach', area: 1 });
      return terminal;
    }),
  );
  await link.settled();
  a.request({ type: 'call', to: 2, duplex: true });
  await until(() => a.state.calls[0].phase === 'connected');
  [lose, ways.length] = [1, 0];
  a.request({ type: 'hang-up' });
  expect(ways).toEqual([]);
  await until(() => a.state.calls.length === 0);
  driver.stop();
  link.close();
  expect(ways.slice(0, 2)).toEqual(['up', 'down']);
});

test('a GSM handset attaches, calls and holds, in octets with no bits', async () => {
  const core = await serve({ network: '262-01', kind: 'gsm' });
  const station = await bareStation(core);
  const [a, b] = ['262010000000001', '262010000000002'];
  const subscription = (imsi) => ({
    msisdn: `49170${imsi.at(-1)}`,
    hold: true,
    callWaiting: { provisioned: true, active: ['speech'] },
  });
  for (const imsi of [a, b]) {
    await core.api('PUT', `/v1/subscribers/${imsi}`, { body: subscription(imsi) });
    await station.uplink(imsi, { attach: { ssScreening: 1 } });
  }
  expect((await core.api('PUT', `/v1/subscribers/${b}`, { body: subscription(a) })).status).toBe(409);
  // TS 24.008 9.3: SETUP for speech to +491702, CALL CONFIRMED, CONNECT and CONNECT ACKNOWLEDGE.
  for (const [imsi, hex] of [
    [a, '03050401a05e0491947120'],
    [b, '8308'],
    [b, '8307'],
    [a, '030f'],
  ]) {
    await station.uplink(imsi, { hex });
  }
  expect(await station.uplink(a, { hex: '0318' })).toContainEqual({
    seq: expect.any(Number),
    subscriber: a,
    hex: '8319',
  });
  expect((await core.api('GET', `/v1/subscribers/${a}`)).body).toMatchObject({
    ...subscription(a),
    held: { count: 1, max: 1, peak: 1 },
  });
  expect(await station.uplink('204-1337-1', attach)).toMatchObject([{ error: expect.stringContaining('not an IMSI') }]);
});

test('a station that is ahead of the log is told, and the node warns', async () => {
  const health = async () => (await node.api('GET', '/healthz')).body.restore;
  expect(await health()).toBeUndefined();
  const station = await bareStation(node, { as: 'site-3', query: '?after=999999999' });
  expect(station.hello.restored.position).toBeLessThan(999999999);
  expect(await health()).toMatchObject({ warning: expect.stringMatching(/restored/) });
  expect((await node.api('GET', '/metrics')).body).toMatch(/^swmi_log_restored_timestamp_seconds 1/m);
  await node.printed(/station site-3 knows of rows after position/);

  const { id } = await newSubscriber(node, station);
  const recall = (forgotten) => station.uplink(id, { forgotten });
  // EN 300 392-2 tables 14.11 and 14.12: D-INFO for call 9 is answered with D-RELEASE of it.
  expect(await recall({ downlinks: [{ hex: '45002400', bits: 25 }] })).toMatchObject([
    { hex: expect.stringMatching(/^46002[4-7]/) },
  ]);
  expect(await recall({ downlinks: [{ hex: 'xyz' }] })).toMatchObject([
    { error: 'forgotten.downlinks.0.hex: expected whole octets in hexadecimal' },
  ]);
  expect(await recall(7)).toMatchObject([{ error: expect.stringMatching(/^forgotten.downlinks: expected a list/) }]);
});
