import { launch, swmi, TOKENS, until, useNodes } from '../support/node.ts';
import {
  bssmap,
  CLEAR_COMMAND,
  completeLayer3,
  dtap,
  identityOf,
  locationUpdate,
  pagingResponse,
  ScriptedBsc,
  serviceRequest,
} from './scripted-bsc.ts';

const serve = useNodes();
const [ANN, BEN] = ['262010000000001', '262010000000002'];
let node;
const started = [];

beforeAll(async () => {
  node = await serve({ network: '262-1', kind: 'gsm' });
  await node.api('PUT', `/v1/subscribers/${ANN}`, { body: { msisdn: '11', hold: true } });
  await node.api('PUT', `/v1/subscribers/${BEN}`, { body: { msisdn: '12', hold: true } });
});
afterAll(() => Promise.all(started.map((command) => command.stop())));

async function start(args, env) {
  const command = launch(['a-link', '--listen', '127.0.0.1:0', ...args], { env });
  started.push(command);
  const [, port] = await command.printed(/"port":(\d+)/);
  return { command, port, bsc: await new ScriptedBsc(Number(port)).start() };
}

const hears = (connection, message) => until(() => connection.inbox.includes(message));
const liveCalls = async () => (await node.api('GET', '/v1/calls?live=true')).body.items;

async function dialBen(bsc) {
  const ann = bsc.open(completeLayer3(serviceRequest(ANN)));
  await hears(ann, dtap('0521'));
  ann.say('0345 0401a0 5e02 9121');
  await until(() => bsc.heard().some((data) => data.includes(identityOf(BEN))));
  return ann;
}

test('a held call ends when a-link has been killed and is back, and its parties can be called again', async () => {
  const first = await start(['--config', node.configFile]);
  for (const imsi of [ANN, BEN]) await hears(first.bsc.open(completeLayer3(locationUpdate(imsi), 2)), CLEAR_COMMAND);
  const ann = await dialBen(first.bsc);
  const ben = first.bsc.open(completeLayer3(pagingResponse(BEN), 2));
  await until(() => ben.inbox.length > 0);
  for (const message of ['8308', '8347']) ben.say(message);
  await hears(ann, dtap('8307'));
  for (const message of ['038f', '03d8']) ann.say(message);
  // Ben is told, since his PAGING RESPONSE had a screening indicator.
  await hears(ben, dtap('033a 10 a10e 020101 020110 3006 810142 8f0101'));

  const twin = await swmi(['a-link', '--config', node.configFile, '--listen', first.port]);
  expect(twin).toMatchObject({ status: 1, stderr: `swmi: Port ${first.port} of 127.0.0.1 is in use\n` });
  await first.command.stop('SIGKILL');
  expect(await liveCalls()).toHaveLength(1);

  const second = await start(['--url', `${node.url},${node.url}`], { SWMI_TOKEN: TOKENS['site-1'] });
  await until(async () => (await liveCalls()).length === 0);
  const again = await dialBen(second.bsc);
  again.send(bssmap('22 04 01 01'));
  await until(async () => (await liveCalls()).length === 0);
  expect(await second.command.stop()).toBe(0);
});

test.each([
  [['--as', 'viewer'], 2, /viewer has the role viewer, and a station's is needed/],
  [['--listen', 'here'], 2, /Expected HOST:PORT/],
])('%j is refused', async (args, status, stderr) => {
  expect(await swmi(['a-link', '--config', node.configFile, ...args])).toMatchObject({
    status,
    stderr: expect.stringMatching(stderr),
  });
});
