import { TOKENS, until, useNodes } from '../support/node.ts';
import { bareStation } from '../support/station.ts';
import { attach, invoke, newCall, retrieve } from '../support/tetra-pdus.ts';

const serve = useNodes();
const WANTS = '?wants=registration,speech';
let node;

beforeAll(async () => {
  const tokens = Object.entries(TOKENS).map(([name, token]) => ({
    name,
    role: name.startsWith('site') ? 'station' : name,
    token,
    ...(name === 'site-3' && { lostAfter: '100ms', areas: [1] }),
  }));
  node = await serve({ tokens });
});

const numbered = ({ frames }) => frames.filter(({ subscriber }) => subscriber);
const get = async (path) => (await node.api('GET', `/v1/${path}`)).body;
const held = async ({ id }) => (await get(`subscribers/${id}/held-calls`)).count;

/** The frames that a station is sent again from the start of the log, up to the answer to one more uplink. */
async function replayed(wants, as) {
  const station = await bareStation(node, { as, query: `?after=0&wants=${wants}` });
  station.send('not JSON');
  await until(() => station.frames.some(({ error }) => error));
  await station.close();
  return numbered(station);
}

test('a station is sent the notices that it wants, live and again, and no others', async () => {
  const station = await bareStation(node, { query: WANTS });
  expect(station.hello.wants).toEqual(['registration', 'speech']);
  const [a, b] = await newCall(node, station);
  await station.uplink(a.id, invoke(a.callId));
  await station.uplink(a.id, retrieve(a.callId));
  await station.uplink('204-1337-7', attach);
  await station.uplink(b.id, { lost: 'contact' });

  const live = numbered(station);
  const call = await get(`calls/${live.find(({ speech }) => speech).speech.call}`);
  expect(call).toMatchObject({ from: a.id, to: b.id, reason: 'contactLost' });
  const speech = { call: call.call, with: b.id };
  expect(live.filter(({ subscriber, hex }) => !hex && subscriber !== b.id)).toEqual(
    [
      { subscriber: a.id, registration: { accepted: true } },
      { subscriber: a.id, speech },
      { subscriber: a.id, speech: null },
      { subscriber: a.id, speech },
      { subscriber: '204-1337-7', registration: { accepted: false, reason: 'unknownIdentity', cause: 1 } },
      { subscriber: a.id, speech: null },
    ].map((frame) => ({ seq: expect.any(Number), ...frame })),
  );
  expect(await replayed('registration,speech')).toEqual(live);
  expect(await replayed('speech')).toEqual(live.filter((frame) => !frame.registration));
  expect(await replayed('')).toEqual(live.filter(({ hex }) => hex));
});

test('a station that wants nothing gets nothing new', async () => {
  const station = await bareStation(node);
  await newCall(node, station);
  expect(Object.keys(station.hello)).toEqual(['network', 'ack']);
  expect(station.frames.filter(({ hex, ack }) => !hex && !ack)).toEqual([]);
});

test('an unknown want is refused by name', async () => {
  await expect(bareStation(node, { query: '?wants=speach' })).rejects.toMatchObject({
    status: 400,
    body: { detail: expect.stringMatching(/wants.*speech/) },
  });
});

test('the station that a terminal has left is told so, and its late report ends nothing', async () => {
  const old = await bareStation(node, { query: WANTS });
  const next = await bareStation(node, { as: 'site-2', query: WANTS });
  const [a, b] = await newCall(node, old);
  await next.uplink(a.id, retrieve(a.callId));
  expect(await old.uplink(a.id, { lost: 'contact' })).not.toContainEqual(
    expect.objectContaining({ error: expect.anything() }),
  );
  const last = numbered(old).at(-1);
  expect(last).toEqual({ seq: expect.any(Number), subscriber: a.id, speech: null });
  expect(numbered(next).at(-1)).toMatchObject({ seq: last.seq, speech: { with: b.id } });
  expect(await get(`subscribers/${a.id}`)).toMatchObject({ station: 'site-2' });
  expect((await replayed('speech')).at(-1)).toEqual(last);
});

test('a closed link ends no call, and a restarted station ends its own with one frame', async () => {
  const before = await bareStation(node);
  const [a] = await newCall(node, before);
  await before.uplink(a.id, invoke(a.callId));
  await before.close();
  const station = await bareStation(node);
  expect(await held(a)).toBe(1);
  station.send({ seq: ++station.seq, lost: 'all' });
  await station.acked(station.seq);
  expect(await held(a)).toBe(0);
  expect((await bareStation(node)).hello.ack).toBe(station.seq);
});

test('a station is confined to its areas, and with lostAfter its calls end when it stays away', async () => {
  const station = await bareStation(node, { as: 'site-3' });
  const [a] = await newCall(node, station);
  await station.uplink(a.id, invoke(a.callId));
  station.send({ seq: ++station.seq, lost: 'all', areas: [1, 2] });
  await station.acked(station.seq);
  expect(station.frames).toContainEqual({ error: 'area: site-3 serves 1, not 2', seq: station.seq });
  expect(await held(a)).toBe(1);
  station.socket.terminate();
  await until(async () => (await held(a)) === 0);
  const { items } = await get(`subscribers/${a.id}/events`);
  expect(items.map(({ text }) => text)).toContain('site-3 lost contact with the terminal in area 1');
});
