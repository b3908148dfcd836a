import { AMEND, attach, gssi, request } from '../../libs/tetra/network/groups/bits.fixture.ts';
import { useCommand } from '../support/command.ts';
import { fleetOf, importInto } from '../support/fleet.ts';
import { swmi, TOKENS, useNodes } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';
import { bareStation } from '../support/station.ts';
import { fromBits } from '../support/tetra-bits.ts';

const serve = useNodes();
const command = useCommand();
let node, air, held;

const run = (line, ...more) => command([...line.split(' '), ...more, '--config', node.configFile]);
/** What a command printed, with its tables' columns parted by `|`. */
async function printed(...line) {
  const { status, stdout, stderr } = await run(...line);
  expect({ status, stderr: status === 0 ? '' : stderr }).toEqual({ status: 0, stderr: '' });
  return stdout.replace(/ {2,}/g, '|');
}

beforeAll(async () => {
  node = await serve({ timeZone: 'Asia/Tokyo' });
  air = await onTheAir(node);
  const holder = await air.radio('204-1337-1001', { subscription: { hold: true, maxHeld: 1 } });
  await holder.calls(await air.radio('204-1337-1002'));
  await holder.holds();
  await importInto(node, fleetOf(1500, 20_000));
  [held] = (await node.api('GET', '/v1/held-calls')).body.items;
});
afterAll(() => air.close());

test.each([
  ['status', /Subscribers\|1502: 2 registered, 0 away\nCalls\|0 active, 1 held/],
  ['subscribers list --at-limit', /Peak\n204-1337-1001\|yes\|area 1\|1 of 1\|1\n$/],
  ['subscribers show 1001', /Subscription\|hold: yes, max held: 1\n[^]*\|204-1337-1002\|connected\|[^]*\nheld\|/],
  ['subscribers events 1002 -n 1', /What\n\d+\|.*\|HeldByOtherParty\|.*\|Was put on hold by the other party\n$/],
  ['holders 1002', /Call\n204-1337-1001\|204-1337-1002\|/],
  ['calls --live', /\|204-1337-1001\|204-1337-1002\|held\|/],
  ['calls --since 1h --subscriber 1002', /\|204-1337-1001\|204-1337-1002\|held\|/],
  ['calls --since now --begun --json', /^\{"items":\[\],/],
  ['load --step hour --area 1', /Most held\|Most active\n[^]*\|1\|1\n/],
  ['identifiers 2 --at now', /Call\n1\|2\|204-1337-1002\|/],
  ['areas', /\n1\|2\|1\|1\|2 of 16383\|0\n/],
  ['timers --name held --subscriber 1001', /Call\nheld\|(1:00:00|0:5\d:\d\d)\|.*\|204-1337-1001\|/],
  ['counts --type CallHeld CallConnected', /\|CallConnected\|-\|2\n.*\|CallHeld\|-\|1\n$/],
  ['peers', /^Transport\|none/],
  ['parked --json', /^\{"items":\[\],"next":null\}\n$/],
  ['migrations --json', /^\{"items":\[\],"next":null\}\n$/],
])('swmi %s', async (line, expected) => {
  expect(await printed(line)).toMatch(expected);
});

test("shows times in the network's zone, and reads them in it", async () => {
  const inTokyo = new Date(Date.parse(held.since) + 9 * 3_600_000).toISOString().slice(0, 23).replace('T', ' ');
  const table = await printed('held-calls');
  expect(table).toContain('Since (Asia/Tokyo)');
  expect(table).toContain(`|${inTokyo.slice(0, 19)}|1|1|${held.call}`);
  const view = JSON.parse(await printed('subscribers show 1001 --json --at', inTokyo));
  expect(view.events.previous.at).toBe(held.since);
});

test('lists part, or all, across pages', async () => {
  expect((await run('subscribers list -n 2')).stderr).toContain('These are the first 2');
  const { items, next } = JSON.parse(await printed('subscribers list --all --json'));
  expect([new Set(items.map(({ subscriber }) => subscriber)).size, next]).toEqual([1502, null]);
});

test('takes --url with a token from the environment, and keeps to its role', async () => {
  const at = (token, ...line) => swmi([...line, '--url', node.url], { env: { SWMI_TOKEN: token } });
  expect(JSON.parse((await at(TOKENS.viewer, 'held-calls', '--json')).stdout).items).toEqual([held]);
  expect(await at('', 'held-calls')).toMatchObject({ status: 2, stderr: expect.stringContaining('SWMI_TOKEN') });
  expect(await at(TOKENS.viewer, 'clear', held.call)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('needs operator'),
  });
});

test.each([
  ['subscribers set 1001', 2, 'say what to set'],
  ['subscribers set 1001 --hold perhaps', 2, '--hold: "perhaps" is not yes or no'],
  ['subscribers set 1001 --msisdn 49', 2, '--msisdn: a TETRA subscription has no such term'],
  ['calls --json --subscriber 204/1337/7', 1, 'has no subscriber 204-1337-7'],
  ['holders 7', 1, 'has no subscriber 204-1337-7'],
  ['subscribers set 16777215 --hold yes', 2, 'is the broadcast SSI'],
  ['subscribers show 7', 1, 'has no subscriber 204-1337-7'],
  ['calls \u202e', 1, 'no call \\u{202e}'],
  ['parked retry 7', 1, '7'],
])('refuses swmi %s', async (line, status, words) => {
  expect(await run(line)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
});

test('changes one term, clears a call, and withdraws', async () => {
  expect(await printed('subscribers set 1001 --hold no')).toBe('204-1337-1001 now has hold: no, max held: 1\n');
  expect(await printed('subscribers set 1001 --max-held none')).toBe('204-1337-1001 now has hold: no\n');
  expect(await printed(`clear ${held.call}`)).toContain('was cleared by operator');
  expect(await printed(`calls ${held.call}`)).toMatch(/State\|ended\n[^]*Reason\|operator\n$/);
  expect(await printed('subscribers withdraw 1002')).toContain('204-1337-1002 was withdrawn by operator');
});

test("shows a radio's groups, as the API and its description have them", async () => {
  const { state } = await air.radio('204-1337-1077');
  const station = await bareStation(node, { as: 'site-2' });
  await station.uplink(state.subscriber, fromBits(request(AMEND, attach(gssi(77)))));
  await station.close();

  expect(await printed('subscribers show 1077')).toContain('Group|Class of usage\n204-1337-77|5\n');
  const { paths, components } = (await node.api('GET', '/openapi.json')).body;
  for (const route of ['/v1/subscribers/{id}', '/v1/subscribers/{id}/view']) {
    const { body } = await node.api('GET', route.replace('{id}', state.subscriber));
    expect(body.groups).toEqual([{ network: '204-1337', gssi: 77, classOfUsage: 5 }]);
    const { $ref } = paths[route].get.responses[200].content['application/json'].schema;
    expect(JSON.stringify(components.schemas[$ref.split('/').pop()])).toContain('classOfUsage');
  }
});
