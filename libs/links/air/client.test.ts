import { once } from 'node:events';
import { WebSocketServer } from 'ws';
import { AirLinkClient, CloseCode, LinkFull } from './index.ts';

const HEARD = { subscriber: '1-1-1', area: 1, hex: '00' };
const cleanups = [];
afterEach(() => cleanups.splice(0).forEach((cleanup) => cleanup()));

/** A network's end that says only what the test tells it to. */
async function network({ status = 101, position = 10, ...options } = {}) {
  const verifyClient = (_, decide) => decide(status === 101, status);
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0, verifyClient, ...options });
  server.on('headers', (headers) => headers.push(`Swmi-Position: ${position}`));
  cleanups.push(() => server.close());
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    async accept(ack, more) {
      const [socket, { url, headers }] = await once(server, 'connection');
      const say = (frames) => socket.send(JSON.stringify(frames));
      say({ hello: { network: '1-1', ack, ...more } });
      return {
        socket,
        url,
        headers,
        say,
        hear: async () => JSON.parse((await once(socket, 'message'))[0]).map(({ seq }) => seq),
      };
    },
  };
}

function client(urls, options = {}) {
  const link = new AirLinkClient({ urls, token: 'token', ...options });
  cleanups.push(() => link.close());
  return link;
}

test('it numbers from the hello, batches, resumes, resends and drops repeats', async () => {
  const node = await network();
  const link = client(node.url);
  const downlinks = [];
  link.on('downlink', ({ seq }) => downlinks.push(seq));
  const [first] = await Promise.all([node.accept(41), link.open()]);
  expect([link.send(HEARD), link.send(HEARD), link.send(HEARD)]).toEqual([42, 43, 44]);
  expect(await first.hear()).toEqual([42, 43, 44]);
  first.say([{ seq: 10 + 2, ...HEARD }, { ack: 42 }, { news: 'of a later release' }]);
  first.socket.close();

  const second = await node.accept(43);
  expect(second.url).toBe('/v1/air?after=12');
  expect(await second.hear()).toEqual([44]);
  second.say([{ seq: 13, ...HEARD }, { seq: 13, ...HEARD }, { ack: 44 }]);
  await link.settled();
  expect(downlinks).toEqual([12, 13]);
});

test("it asks for notices, and hands on each of an event's frames once", async () => {
  const node = await network();
  const link = client(node.url, { wants: ['registration', 'speech'] });
  const told = [];
  for (const name of ['downlink', 'registration', 'speech']) link.on(name, ({ seq }) => told.push(`${name} ${seq}`));
  const [{ url, say }] = await Promise.all([node.accept(0), link.open()]);
  expect(decodeURIComponent(url)).toBe('/v1/air?wants=registration,speech');
  const notice = (seq, members) => ({ seq, subscriber: '1-1-1', ...members });
  const event = [{ seq: 11, ...HEARD }, notice(11, { registration: { accepted: true } }), notice(11, { speech: null })];
  say([notice(10, { speech: null }), ...event, ...event, notice(12, { speech: null })]);
  say({ ack: 1 });
  await once(link, 'ack');
  expect(told).toEqual(['downlink 11', 'registration 11', 'speech 11', 'speech 12']);
  expect(() => client(node.url, { wants: ['video'] })).toThrow('wants: expected registration or speech, not video');
});

test('it sends reports and resets', async () => {
  const node = await network();
  const link = client(node.url);
  const [{ socket }] = await Promise.all([node.accept(0), link.open()]);
  const about = { subscriber: '1-1-1', area: 1 };
  const uplinks = [
    { ...about, lost: 'paging' },
    { ...about, classmark: { ssScreening: 1 } },
    { lost: 'all', areas: [1] },
  ];
  const frames = uplinks.map((uplink) => ({ seq: link.send(uplink), ...uplink }));
  expect(JSON.parse((await once(socket, 'message'))[0])).toEqual(frames);
});

test('it passes over a standby, leaves a silent node, and resumes from where the log stood', async () => {
  const [standby, frozen, writer] = await Promise.all([
    network({ status: 503 }),
    network({ autoPong: false }),
    network(),
  ]);
  const link = client([standby.url, frozen.url, writer.url], { silence: 1000 });
  await Promise.all([frozen.accept(0), link.open()]);
  link.send(HEARD);
  const next = await writer.accept(0);
  expect([next.url, await next.hear()]).toEqual(['/v1/air?after=10', [1]]);
});

test('it asks the standby again before it returns to a node that fell silent', async () => {
  const [frozen, standby] = await Promise.all([network({ autoPong: false }), network({ status: 503 })]);
  const link = client([frozen.url, standby.url], { silence: 2000 });
  const reasons = [];
  link.on('down', ({ message }) => reasons.push(/silent|503/.exec(message)[0]));
  await Promise.all([frozen.accept(0), link.open()]);
  await frozen.accept(0);
  expect(reasons.slice(0, 3)).toEqual(['silent', '503', '503']);
});

test('it bounds what it keeps', async () => {
  const node = await network();
  const link = client(node.url, { maxUnacknowledged: 1 });
  await Promise.all([node.accept(0), link.open()]);
  link.send(HEARD);
  expect(() => link.send(HEARD)).toThrow(LinkFull);
});

test('it gives up when its token is refused, when nothing answers, and when it is replaced', async () => {
  await expect(client((await network({ status: 401 })).url).open()).rejects.toThrow(/answered 401/);
  await expect(client((await network({ status: 503 })).url).open(300)).rejects.toThrow(/did not open/);
  const node = await network();
  const link = client(node.url);
  const [{ socket }] = await Promise.all([node.accept(0), link.open()]);
  socket.close(CloseCode.replaced, 'replaced');
  expect((await once(link, 'close'))[0].message).toMatch(/4000: replaced/);
});

test('told of a restore, it hands back what is lost, and takes the numbers again', async () => {
  const node = await network();
  const link = client(node.url);
  const downlinks = [];
  link.on('downlink', ({ hex }) => downlinks.push(hex));
  const [first] = await Promise.all([node.accept(0), link.open()]);
  for (const subscriber of ['1-1-1', '1-1-2', '1-1-3']) link.send({ ...HEARD, subscriber });
  await first.hear();
  const down = (seq, hex) => ({ seq, subscriber: '1-1-1', hex });
  first.say([down(11, 'aa'), down(12, 'bb'), { error: 'refused', seq: 3 }, { ack: 3 }]);
  await link.settled();
  first.socket.close();

  const second = await node.accept(1, { restored: { position: 11 } });
  expect(second.headers['swmi-stored']).toBe('2');
  const [[restored], [frames]] = await Promise.all([once(link, 'restored'), once(second.socket, 'message')]);
  expect(restored).toEqual({ position: 11 });
  expect(JSON.parse(frames)).toEqual([
    { seq: 4, subscriber: '1-1-2', area: 1, forgotten: { ago: expect.any(Number), downlinks: [] } },
    { seq: 5, subscriber: '1-1-1', area: 1, forgotten: { ago: expect.any(Number), downlinks: [{ hex: 'bb' }] } },
  ]);
  second.say(down(12, 'cc'));
  await once(link, 'downlink');
  expect(downlinks).toEqual(['aa', 'bb', 'cc']);
});
