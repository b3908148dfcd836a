import { openDatabase } from '#log/store';
import { topicOf, writeFrame } from '#links/isi';
import { produce, startMockBroker } from '../support/broker.ts';
import { useNodes } from '../support/node.ts';
import { inTouch, PEER_SECRET, peering, peersOf } from '../support/peers.ts';
import { describeWith } from '../support/prerequisites.ts';
import { until } from '../support/until.ts';

const [HERE, PEER] = ['204-1337', '262-1001'];

describeWith('kcat')('parking', () => {
  const serve = useNodes();
  let broker, node, database, toIncarnation, items;

  /** The test plays the peer. */
  function send(seq, message, { secret = PEER_SECRET, from = PEER, to = `${HERE}-1001` } = {}) {
    const messages = [{ seq, position: seq, from: `${from}-7`, to, message }];
    const frame = { version: 1, from, to: HERE, incarnation: 1, toIncarnation, first: 1, sent: seq, messages };
    return produce(broker, topicOf(broker.config, HERE), writeFrame(frame, secret), '-p', '0');
  }
  const parked = async (query = '') => (await node.api('GET', `/v1/parked${query}`, { as: 'viewer' })).body;

  beforeAll(async () => {
    broker = await startMockBroker();
    node = await serve(peering(broker, HERE, [PEER]));
    await inTouch(node);
    database = await openDatabase(node.config);
    toIncarnation = (await database.log.head()).incarnation;
    await send(1, { pdu: 'DEREGISTRATION' }, { secret: 'another secret' });
    await send(1, { pdu: 'DEREGISTRATION' }, { from: '1-1' });
    await send(1, { pdu: 'GREETINGS' });
    await send(2, { pdu: 'DEREGISTRATION' });
    await until(async () => (await peersOf(node)).items[0].received === 2 && (await parked()).items.length === 3);
    items = (await parked()).items.sort((a, b) => (a.reason < b.reason ? -1 : 1));
  });
  afterAll(() => Promise.all([broker.stop(), database?.close()]));

  test('each is listed with its reason, and has blocked nothing', async () => {
    expect(items).toMatchObject([
      { kind: 'frame', reason: expect.stringMatching(/^Forged/), excerpt: expect.stringContaining('DEREGISTRATION') },
      { kind: 'frame', reason: 'Unknown network: 1-1 is not a peer' },
      { kind: 'message', network: PEER, subscriber: `${HERE}-1001`, message: { pdu: 'GREETINGS' } },
    ]);
    expect((await peersOf(node)).parked).toEqual({ frames: 2, messages: 1 });
    expect((await node.api('GET', '/metrics')).body).toContain('swmi_isi_bad_frames_total 2');
  });

  test('the list is paged', async () => {
    const first = await parked('?limit=2');
    const second = await parked(`?limit=2&after=${first.next}`);
    expect([...first.items, ...second.items]).toEqual((await parked()).items);
    expect(second.next).toBeNull();
    expect(await parked('?after=x')).toMatchObject({ status: 400, detail: expect.stringContaining('after') });
  });

  test.each([
    ['GET', '/v1/peers', 'site-1'],
    ['GET', '/v1/parked', 'site-1'],
    ['POST', '/v1/parked/1/retry', 'auditor'],
    ['DELETE', '/v1/parked/1', 'auditor'],
  ])('%s %s needs a token, and is not for %s', async (method, path, as) => {
    expect((await node.api(method, path, { as: null })).status).toBe(401);
    expect((await node.api(method, path, { as })).status).toBe(403);
    const { paths } = (await node.api('GET', '/openapi.json')).body;
    expect(paths[path.replace('/1', '/{id}')]).toHaveProperty(method.toLowerCase());
  });

  test('a retry says why it stays parked, a discard takes it off the list, and the log says who asked', async () => {
    for (const { id, reason } of items) {
      const { body } = await node.api('POST', `/v1/parked/${id}/retry`);
      expect(body).toMatchObject({ status: 409, detail: `It stays parked. ${reason}` });
      expect((await node.api('DELETE', `/v1/parked/${id}`)).status).toBe(200);
      expect((await node.api('POST', `/v1/parked/${id}/retry`)).status).toBe(404);
    }
    expect((await node.api('POST', '/v1/parked/%00/retry')).status).toBe(400);
    expect(await parked()).toEqual({ items: [], next: null });
    const events = [];
    for await (const page of database.log.rows({ subscriber: 'network' }))
      events.push(...page.map(({ row }) => row.event));
    expect(events.filter(({ action }) => action === 'retryParked')).toMatchObject(
      items.map(({ id }) => ({ by: 'operator', detail: { id } })),
    );
  });

  test.each([
    [3, ''],
    [4, 'network'],
    [5, '\0\ud800\n'],
  ])('message %i, for a subscriber who cannot exist, is parked and listed', async (seq, to) => {
    await send(seq, { pdu: 'RELEASE', call: to, reason: 'busy' }, { to });
    await until(async () => (await peersOf(node)).items[0].received === seq);
    expect((await parked()).items[0]).toMatchObject({ kind: 'message', subscriber: to });
  });
});
