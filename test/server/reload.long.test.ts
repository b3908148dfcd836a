import { startBroker } from '../support/broker.ts';
import { swmi, TOKENS, until, useNodes } from '../support/node.ts';
import { inTouch, PEER_SECRET } from '../support/peers.ts';
import { edit, successor } from '../support/reload.ts';
import { bareStation } from '../support/station.ts';
import { attach, newCall, newSubscriber, setupAbroad } from '../support/tetra-pdus.ts';

const serve = useNodes();
const reload = (node) => node.api('POST', '/v1/reload');
const eventsOf = async (node, type) => (await node.api('GET', `/v1/events?type=${type}`)).body.items;
const CHANGE = { timers: { held: '2min' }, tokens: { viewer: { token: successor('viewer') } } };

async function writerAndStandby() {
  const writer = await serve();
  return [writer, await serve({ database: writer.config.database }, { ready: false })];
}

test('a standby that takes over at once after a reload keeps the change, even if rows have expired unseen', async () => {
  const [writer, standby] = await writerAndStandby();
  for (const node of [writer, standby]) edit(node, CHANGE);
  standby.child.kill('SIGSTOP');
  await newCall(writer, await bareStation(writer));
  expect(await swmi(['log', 'expire', '--config', writer.configFile, '--before', 'now'])).toMatchObject({ status: 0 });
  await reload(writer);
  await writer.stop('SIGKILL');
  standby.child.kill('SIGCONT');
  await standby.printed(/This node is the writer/);
  await until(async () => (await standby.api('GET', '/readyz')).status === 200);
  expect((await standby.api('GET', '/v1/me', { as: TOKENS.viewer })).status).toBe(401);
  expect(await eventsOf(standby, 'NetworkConfigured')).toMatchObject([
    { text: '204-1337 goes on with these settings' },
  ]);
  expect(standby.output).not.toContain('does not have the same changes');
});

test('a standby warns if its file lacks the change, follows a later one, and can be reloaded alone', async () => {
  const [writer, standby] = await writerAndStandby();
  edit(writer, CHANGE);
  await reload(writer);
  await standby.printed(/does not have the same changes/);
  edit(standby, CHANGE);
  expect((await reload(standby)).body).toMatchObject({ node: 'standby', position: null, changes: [{}, {}] });

  for (const node of [writer, standby]) edit(node, { ...CHANGE, tokens: { ...CHANGE.tokens, auditor: null } });
  await reload(writer);
  await until(async () => (await standby.api('GET', '/v1/me', { as: 'auditor' })).status === 401);
});

test('a start warns of an area that is gone while in use, and decisions after a reload can be made again', async () => {
  const node = await serve();
  const station = await bareStation(node);
  await newCall(node, station);
  edit(node, { timers: { setup: '9s', call: '5min' }, tokens: { 'site-1': { lostAfter: '100ms' } } });
  await reload(node);
  await newCall(node, station);
  await station.close();
  await until(async () => (await eventsOf(node, 'StationReset')).length === 1);
  expect(await swmi(['audit', 'decide-again', '--config', node.configFile])).toMatchObject({ status: 0 });
  await node.stop();
  const next = await serve({ ...node.config, areas: [{ id: 2 }] });
  await next.printed(/"level":"warn".*area 1 is left out, but is in use/);
});

test('peers are added over Kafka, and their secret is replaced, without a restart', async () => {
  const broker = await startBroker();
  try {
    const networks = ['204-1337', '262-1001'];
    const nodes = await Promise.all(networks.map((network) => serve({ network, kafka: broker.config })));
    const give = async (side, secret) => {
      const peers = [{ network: networks[1 - side], secret }];
      edit(nodes[side], { peers });
      expect((await reload(nodes[side])).status).toBe(200);
    };
    await Promise.all([give(0, PEER_SECRET), give(1, PEER_SECRET)]);
    const [home, visited] = nodes;
    const [atHome, abroad] = await Promise.all(nodes.map((node) => bareStation(node)));
    await inTouch(...nodes);
    for (const secret of [[PEER_SECRET, 'the next'], ['the next', PEER_SECRET], 'the next']) {
      for (const side of [0, 1]) await give(side, secret);
      await inTouch(...nodes);
    }
    await visited.api('PUT', '/v1/subscribers/262-1001-7', { body: { hold: true } });
    await abroad.uplink('262-1001-7', attach);
    const caller = await newSubscriber(home, atHome);
    await atHome.uplink(caller.id, setupAbroad(7, 262, 1001));
    await until(() => abroad.downlinks().length === 2);
  } finally {
    await broker.stop();
  }
});
