import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { listen } from '../api/event-readers.ts';
import { useCommand } from '../support/command.ts';
import { TOKENS, until, useNodes } from '../support/node.ts';
import { edit, successor } from '../support/reload.ts';
import { bareStation } from '../support/station.ts';
import { attach, interrogate, invoke, newCall } from '../support/tetra-pdus.ts';

const serve = useNodes();
const swmi = useCommand();
let node, station, a;

function reload(keys) {
  edit(node, keys);
  return swmi(['reload', '--config', node.configFile]);
}
const status = async (as) => (await node.api('GET', '/v1/me', { as })).status;
const position = async () => (await node.api('GET', '/v1/summary')).body.position;

beforeAll(async () => {
  node = await serve();
  station = await bareStation(node);
  [a] = await newCall(node, station);
});
afterEach(() => reload({}));

test('a token overlaps with its successor, and only what showed a revoked one is closed', async () => {
  const [revoked, stream] = [await bareStation(node, { as: 'site-2' }), await listen(node)];
  const kept = await listen(node, '', { authorization: `Bearer ${TOKENS.auditor}` });
  const both = (name) => ({ token: [successor(name), TOKENS[name]] });
  expect(await reload({ tokens: { 'site-2': both('site-2'), viewer: both('viewer') } })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('tokens[site-2].token changed\n  tokens[viewer].token changed'),
  });
  expect([await status('viewer'), await status(successor('viewer'))]).toEqual([200, 200]);
  expect(await revoked.uplink('204-1337-9', attach)).toHaveLength(1);

  const ended = once(stream.response, 'end');
  await reload({ tokens: { 'site-2': { token: successor('site-2') }, viewer: null } });
  expect(await revoked.closed).toBe(1008);
  await ended;
  expect(await status('viewer')).toBe(401);
  expect((await bareStation(node, { as: successor('site-2') })).hello.ack).toBe(revoked.seq);
  expect(await station.uplink(a.id, interrogate)).toHaveLength(1);

  const events = () => kept.events.filter(({ type }) => type === 'OperatorActed');
  await until(() => events().length === 2);
  expect(events()[1].text).toBe('local user: reload (tokens[site-2].token changed, tokens[viewer] removed)');
  expect(JSON.stringify(kept.events) + node.output).not.toContain('token-0123456789');
});

test('areas, timers, peers and limits change under a link that stays open', async () => {
  const keys = {
    areas: [{ id: 1 }, { id: 3 }],
    timers: { held: '2min' },
    tokens: { 'site-1': { areas: [1] } },
    peers: [{ network: '262-1001', secret: ['new', 'old'] }],
    limits: { bodyBytes: 1024, framesPerMessage: 1000, messageBytes: 65_536, ping: '10s' },
  };
  expect(await reload(keys)).toMatchObject({ status: 0 });
  await station.uplink(a.id, invoke(a.callId));
  const { timers, held } = (await node.api('GET', `/v1/subscribers/${a.id}/view`)).body;
  expect(Date.parse(timers.find(({ name }) => name === 'held').due) - Date.parse(held.calls[0].since)).toBe(120_000);
  expect((await node.api('GET', '/v1/areas')).body.items).toMatchObject([{ area: 1 }, { area: 3 }]);
  expect((await node.api('GET', '/v1/peers')).body.items).toMatchObject([{ network: '262-1001' }]);
  expect(await station.uplink(a.id, interrogate, 3)).toMatchObject([{ error: 'area: site-1 serves 1, not 3' }]);
  expect((await node.api('PUT', `/v1/subscribers/${a.id}`, { body: ' '.repeat(1025) })).status).toBe(413);
  station.send(Array(1001).fill({}));
  await until(() => station.frames.some(({ error }) => error === 'a message holds at most 1000 frames'));
  const later = await bareStation(node, { as: 'site-3' });
  later.send(' '.repeat(65_537));
  expect(await later.closed).toBe(1009);
});

test.each([
  [{ listen: '127.0.0.1:1' }, 2, /a change of listen needs a restart/],
  [{ timers: { held: 'long' } }, 2, /node-1.json:1: timers.held: expected a duration.*\nNothing was changed/],
  [{ areas: [{ id: 2 }] }, 1, /area 1 is left out, but is in use \(registered: 2/],
])('a file with %j changes nothing', async (keys, code, why) => {
  const before = await position();
  expect(await reload({ ...keys, tokens: { viewer: null } })).toMatchObject({
    status: code,
    stderr: expect.stringMatching(why),
  });
  expect([await status('viewer'), await position()]).toEqual([200, before]);
});

test("elsewhere than beside the node, each of the operator's tokens is tried", async () => {
  edit(node, { tokens: { operator: { token: [successor('operator'), TOKENS.operator] } } });
  copyFileSync(node.configFile, `${node.configFile}.copy`);
  const { stdout } = await swmi(['reload', '--json', '--config', `${node.configFile}.copy`]);
  expect(JSON.parse(stdout)).toEqual({
    file: node.configFile,
    node: 'writer',
    changes: [{ key: 'tokens[operator].token', how: 'changed' }],
    position: await position(),
  });
});
