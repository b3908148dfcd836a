import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { useDatabases } from '../support/database.ts';
import { until, useNodes } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';
import { bareStation } from '../support/station.ts';

const serve = useNodes();
const freshDatabase = useDatabases();
const HELD = '/v1/subscribers/204-1337-1/held-calls';
const cleanups = [];
afterEach(() => cleanups.splice(0).forEach((cleanup) => cleanup()));

async function withHeldCall(node) {
  const air = await onTheAir(node);
  cleanups.push(air.close);
  const [a, b] = [await air.radio('204-1337-1'), await air.radio('204-1337-2')];
  const call = await a.calls(b);
  await a.holds();
  return { a, b, call };
}

async function writerAndStandby() {
  const writer = await serve();
  const standby = await serve({ database: writer.config.database }, { ready: false });
  return { writer, standby, ...(await withHeldCall({ ...writer, urls: [standby.url, writer.url] })) };
}

const told = (radio, type) => radio.heard.filter((indication) => indication.type === type).length;

test('a standby serves reads, says where the writer is, and takes over when that is killed', async () => {
  const { writer, standby, a, b, call } = await writerAndStandby();
  const elsewhere = { status: 503, body: { writer: writer.url, detail: expect.stringContaining(writer.url) } };
  await until(async () => (await standby.api('GET', '/readyz')).body.writer);
  expect(await standby.api('GET', '/readyz')).toMatchObject(elsewhere);
  expect(await standby.api('PUT', '/v1/subscribers/204-1337-3', { body: { hold: true } })).toMatchObject(elsewhere);
  await expect(bareStation(standby, { as: 'site-2' })).rejects.toMatchObject(elsewhere);
  expect(await standby.api('GET', '/healthz')).toMatchObject({ status: 200, body: { role: 'standby' } });
  expect((await standby.api('GET', HELD)).body.count).toBe(1);

  await writer.stop('SIGKILL');
  expect(await a.retrieves(call)).toMatchObject({ success: true });
  expect([(await standby.api('GET', HELD)).body.count, told(b, 'INFORM 2')]).toEqual([0, 1]);
});

test('a frozen writer is replaced, and stands by when it wakes', async () => {
  const { writer, standby, a, b, call } = await writerAndStandby();
  const bystander = await bareStation(writer, { as: 'site-2' });
  writer.child.kill('SIGSTOP');
  expect(await a.retrieves(call)).toMatchObject({ success: true });
  writer.child.kill('SIGCONT');
  expect(await bystander.closed).toBe(1012);
  await until(async () => (await writer.api('GET', '/readyz')).body.writer === standby.url);
  expect([(await writer.api('GET', HELD)).body.count, told(b, 'INFORM 2')]).toEqual([0, 1]);
});

/** The way to a database, which the test can cut. */
async function cuttable(url) {
  const address = new URL(url);
  const { port } = address;
  const way = { open: true, sockets: new Set() };
  const relay = createServer((near) => {
    if (!way.open) return near.destroy();
    const far = connect(port, '127.0.0.1');
    for (const socket of [near, far]) way.sockets.add(socket.on('error', () => undefined));
    near.pipe(far).pipe(near);
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  address.port = relay.address().port;
  const cut = () => {
    way.open = false;
    for (const socket of way.sockets) socket.destroy();
  };
  cleanups.push(cut, () => relay.close());
  return { url: address.href, cut, mend: () => (way.open = true) };
}

test('a node outlives an outage of its database, and then serves what was asked meanwhile', async () => {
  const way = await cuttable((await freshDatabase()).url);
  const node = await serve({ database: way.url });
  const { a, b, call } = await withHeldCall(node);
  way.cut();
  const retrieval = a.retrieves(call);
  await until(async () => (await node.api('GET', '/readyz')).status === 503);
  expect((await node.api('GET', '/healthz')).status).toBe(200);
  expect(await node.api('GET', HELD)).toMatchObject({
    status: 503,
    body: { detail: expect.stringContaining('database') },
  });

  way.mend();
  expect(await retrieval).toMatchObject({ success: true });
  expect([(await node.api('GET', HELD)).body.count, told(b, 'INFORM 2')]).toEqual([0, 1]);
  way.cut();
  expect(await node.stop()).toBe(0);
});
