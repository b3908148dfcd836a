import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { get } from 'node:http';
import { parse } from 'csv-parse/sync';
import { holdsInOneNetwork, linesOf, saved } from '../../libs/log/audit/logs.fixture.ts';
import { useCommand } from '../support/command.ts';
import { useDatabases } from '../support/database.ts';
import { swmi, TOKENS, useNodes } from '../support/node.ts';
import { until } from '../support/until.ts';

const serve = useNodes();
const command = useCommand();
const freshDatabase = useDatabases();
let day, lines, node, database;

beforeAll(async () => {
  day = await holdsInOneNetwork();
  // Rows enough that an export does not fit in a socket's buffers.
  const padding = Array.from({ length: 3000 }, (_, index) => ({
    ...day.rows[0],
    position: day.rows.length + index + 1,
    at: day.rows.at(-1).at,
    event: { type: 'OperatorActed', by: 'test', action: 'x'.repeat(3500) },
  }));
  lines = linesOf([...day.rows, ...padding]);
  database = await freshDatabase();
  const keys = { network: '204-1', database: database.url };
  const restored = await command(['audit', 'restore', '--file', saved(lines), '--config', saved(JSON.stringify(keys))]);
  expect(restored).toMatchObject({ status: 0 });
  node = await serve(keys);
});

const ask = (path, as = 'auditor') => node.api('GET', `/v1/${path}`, { as });
const typesOf = ({ rungs }) => rungs.flatMap(({ events }) => events.map(({ type }) => type));

test('a restored log is served and carried on, and its export is whole', async () => {
  expect((await node.api('PUT', '/v1/subscribers/204-1-7', { body: { hold: true } })).status).toBe(200);
  const { body, headers } = await ask('audit/export');
  expect(headers.get('content-disposition')).toBe('attachment; filename="log.jsonl"');
  expect(body.startsWith(lines.join(''))).toBe(true);
  expect(body.slice(lines.join('').length)).toMatch('"subscriber":"204-1-7"');
  expect((await command(['audit', 'verify', '--file', saved(body)])).status).toBe(0);
  expect((await ask('audit/verify')).body).toMatchObject({ whole: true, hash: expect.any(String) });
});

test('ladders lead to rows, and rows to their fields', async () => {
  const { body } = await ask(`calls/${day.calls[0]}/ladder?until=${new Date(day.second(10)).toISOString()}`);
  expect([body.truncated, ...typesOf(body).slice(-2)]).toEqual([false, 'CallHeld', 'HeldByOtherParty']);
  expect(body.verified).toBe(false);
  const { position } = body.rungs.findLast(({ direction }) => direction === 'up');
  expect((await ask(`audit/rows/${position}`)).body).toMatchObject({
    text: 'Put the call on hold',
    verified: false,
    pdus: [{ name: 'U-INFO' }, { name: 'D-INFO' }],
  });
  const latest = (await ask(`subscribers/${day.B}/ladder?limit=1&toPosition=${position}`)).body;
  expect([latest.truncated, typesOf(latest)]).toEqual([true, ['CallHeld']]);
});

test('the files are those of the command', async () => {
  const [call] = day.calls;
  for (const [path, ...args] of [
    [`calls/${call}/pcap`, 'pcap', '--call', call],
    [`subscribers/${day.A}/pcap`, 'pcap', '--subscriber', day.A],
    [`audit/export?subscriber=${day.B}&type=CallHeld`, 'export', '--subscriber', day.B, '--type', 'CallHeld'],
  ]) {
    const { stdout } = await swmi(['audit', ...args, '--config', node.configFile, '--out', '-']);
    expect(stdout.length).toBeGreaterThan(500);
    const { body, headers } = await ask(path);
    expect([body, headers.get('swmi-verified')]).toEqual([stdout, 'false']);
  }
  const calls = parse((await ask(`audit/calls?subscriber=${day.C}&priority=0`)).body, { columns: true });
  expect(calls).toMatchObject([{ call: day.calls[1], calling: day.B, holds: '1' }]);
  expect((await ask('audit/calls?priority=emergency')).body).toMatch(/^call,network,calling,.*\r\n$/);
  const holds = parse((await ask(`audit/holds?call=${call}`)).body, { columns: true });
  expect(holds.map(({ outcome }) => outcome)).toEqual(['retrieved', 'cleared']);
});

test.each([
  ['calls/{call}/ladder', 'viewer'],
  ['subscribers/{id}/ladder', 'viewer'],
  ['audit/rows/{position}', 'viewer'],
  ['calls/{call}/pcap', 'auditor'],
  ['subscribers/{id}/pcap', 'auditor'],
  ['audit/verify', 'auditor'],
  ['audit/export', 'auditor'],
  ['audit/holds', 'auditor'],
])('%s is in OpenAPI, and needs a %s', async (route, role) => {
  expect((await node.api('GET', '/openapi.json')).body.paths[`/v1/${route}`].get['x-role']).toBe(role);
  const path = route.replace('{call}', day.calls[0]).replace('{id}', day.A).replace('{position}', '1');
  const statuses = [];
  for (const as of [null, 'site-1', 'viewer', 'auditor']) statuses.push((await ask(path, as)).status);
  expect(statuses).toEqual([401, 403, role === 'viewer' ? 200 : 403, 200]);
});

test.each([
  ['calls/204-1.99999/ladder', 404],
  ['subscribers/204-1-99/ladder', 404],
  ['audit/rows/99999999', 404],
  ['audit/rows/0', 400],
  ['calls/a%00b/pcap', 400],
  ['audit/holds?subscriber=99', 404],
  ['audit/export?subscriber=bob', 400],
  ['audit/export?type=CallHold', 400],
  ['audit/holds?since=14:03', 400],
  ['audit/calls?priority=16', 400],
  ['load?since=2026-01-01T00:00:00Z&step=minute', 400],
  ['load?since=2026-01-02T00:00:00Z&until=2026-01-01T00:00:00Z', 400],
])('%s is a %i', async (path, status) => expect(await ask(path)).toMatchObject({ status, body: { status } }));

test('a parameter that is given twice is refused, unless it is a list', async () => {
  const { body } = await ask(`audit/holds?call=${day.calls[0]}&call=${day.calls[1]}`);
  expect(body).toMatchObject({ status: 400, errors: ['call: was given more than once, and takes one value'] });
  expect((await ask('audit/export?type=CallHeld&type=CallRetrieved')).body).toMatch(/"CallHeld".*\n.*"CallRetrieved"/s);
});

test("the log records who took what, also from a standby that has only the manual's rights", async () => {
  const role = `node_${process.pid}`;
  const [, grants] = /```sql\n(grant select on schema_version.*?)```/s.exec(readFileSync('docs/operations.md', 'utf8'));
  await database.sql.unsafe(`create role ${role} login password 'secret'; ${grants.replaceAll('swmi_node', role)}`);
  const url = Object.assign(new URL(database.url), { username: role, password: 'secret' }).href;
  const standby = await serve({ network: '204-1', database: url }, { ready: false });
  const { position } = await database.log.head();
  const [call] = day.calls;
  const fromStandby = () => standby.api('GET', `/v1/calls/${call}/pcap`, { as: 'operator' });

  await ask(`subscribers/${day.A}/pcap`);
  expect((await fromStandby()).status).toBe(200);
  await ask('audit/holds?since=2026-01-01T00:00:00Z');
  for (const nothingTaken of ['audit/export?subscriber=bob', 'audit/verify']) await ask(nothingTaken);
  await database.sql.unsafe(`revoke insert on log from ${role}`);
  expect(await fromStandby()).toMatchObject({ status: 503, body: { detail: expect.stringMatching('cannot record') } });
  await standby.stop();

  const { items } = (await ask(`events?type=RecordsTaken&after=${position}`)).body;
  expect(items.map(({ text }) => text)).toEqual([
    `auditor took the capture of subscriber ${day.A}`,
    `operator took the capture of call ${call}`,
    'auditor took the hold records of the network, since 2026-01-01T00:00:00Z',
  ]);
});

test('two long reads at a time, and one that is dropped gives up its turn', async () => {
  const headers = { authorization: `Bearer ${TOKENS.auditor}` };
  const unread = [1, 2].map(() => get(`${node.url}/v1/audit/export`, { headers }));
  await Promise.all(unread.map((request) => once(request, 'response')));
  expect((await ask('audit/verify')).status).toBe(429);
  expect((await ask('audit/rows/1')).status).toBe(200);
  for (const request of unread) request.destroy();
  await until(async () => (await ask('audit/verify')).status === 200);
});

test('damage is named, and a file that fails midway does not look complete', async () => {
  await database.sql.unsafe(`
    alter table log disable trigger append_only;
    update log set body = '{' where position = 2500`);
  expect((await ask('audit/verify')).body).toMatchObject({ whole: false, problem: 'altered', position: 2500 });
  await expect(ask('audit/export?fromPosition=2')).rejects.toThrow('terminated');
});
