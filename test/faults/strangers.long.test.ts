import { until, useNodes } from '../support/node.ts';
import { PEER_SECRET } from '../support/peers.ts';
import { bareStation } from '../support/station.ts';
import { attach, newSubscriber, setup } from '../support/tetra-pdus.ts';
import { logOf } from './log.ts';

const serve = useNodes();
const [BURST, FLOOD] = [20, 500];
const rate = { burst: BURST, perSecond: 0.001 };

/** The peer never answers, so whatever a stranger starts is left hanging. */
const keys = {
  peers: [{ network: '262-2', secret: PEER_SECRET }],
  limits: { flood: { messages: rate, fruitless: rate } },
};

/** Sends many different frames, and returns how many of them are in the log once no timer is left. */
async function storedOf(node, station, frame) {
  const [first, from] = [station.seq + 1, station.frames.length];
  station.send(Array.from({ length: FLOOD }, (_, n) => ({ seq: ++station.seq, area: 1, ...frame(n) })));
  await station.acked(station.seq);
  await until(async () => (await node.api('GET', '/v1/timers')).body.items.length === 0);
  const { name } = station;
  const stored = (await logOf(node.config)).filter(({ input }) => input?.station === name && input.seq >= first).length;
  expect(station.frames.slice(from).filter(({ error }) => /^Too many/.test(error))).toHaveLength(FLOOD - stored);
  return stored;
}

const stationOf = async (node, name) => Object.assign(await bareStation(node, { as: name }), { name });

const known = async (node) => (await node.api('GET', '/v1/subscribers')).body.items.map(({ subscriber }) => subscriber);

test("TETRA: strangers of any network share their station's limit, wrong numbers their caller's, and leave nothing", async () => {
  const node = await serve({ ...keys, timers: { registration: '100ms' } });
  const [first, second] = [await stationOf(node, 'site-1'), await stationOf(node, 'site-2')];
  expect(await storedOf(node, first, (n) => ({ subscriber: `262-2-${n + 1}`, ...attach }))).toBe(BURST);
  expect(await storedOf(node, second, (n) => ({ subscriber: `901-${n + 1}-1`, ...attach }))).toBe(BURST);

  const { id } = await newSubscriber(node, first);
  expect(await storedOf(node, first, (n) => ({ subscriber: id, ...setup(7000 + n) }))).toBe(BURST - 1);
  expect(await known(node)).toEqual([id]);
});

test("GSM: so too for attaches, at home or from a peer's network, and for numbers that nobody has", async () => {
  const node = await serve({
    ...keys,
    network: '262-1',
    kind: 'gsm',
    timers: { setup: '100ms', t305: '100ms', t308: '100ms' },
  });
  const [first, second] = [await stationOf(node, 'site-1'), await stationOf(node, 'site-2')];
  const attaches = (network) => (n) => ({ subscriber: `${network}000000${1000 + n}`, attach: {} });
  expect(await storedOf(node, first, attaches('26202'))).toBe(BURST);
  expect(await storedOf(node, second, attaches('26201'))).toBe(BURST);

  const imsi = '262010000000001';
  await node.api('PUT', `/v1/subscribers/${imsi}`, { body: { msisdn: '491700000001', hold: true } });
  await first.uplink(imsi, { attach: {} });
  // SETUP, each time with another transaction and another called number: TS 24.008 9.3.23.2.
  const dials = (n) => ({ subscriber: imsi, hex: `${n % 7}3050401a05e079194710000${1000 + n}` });
  expect(await storedOf(node, first, dials)).toBe(BURST - 1);
  expect(await known(node)).toEqual([imsi]);
});
