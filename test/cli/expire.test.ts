import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import postgres from 'postgres';
import { useCommand } from '../support/command.ts';
import { useDatabases } from '../support/database.ts';
import { until, useNodes } from '../support/node.ts';
import { onTheAir } from '../support/radios.ts';
import { bareStation } from '../support/station.ts';

const serve = useNodes();
const freshDatabase = useDatabases();
const folder = mkdtempSync(join(tmpdir(), 'swmi-expire-'));
const swmi = useCommand({ cwd: folder });
const GONE = '204-1337-7777';
let air, node, holder, held, names, cutAt, first;
afterAll(() => {
  air?.close();
  rmSync(folder, { recursive: true });
});

const run = (...args) => swmi([...args, '--config', node.configFile]);
const get = (path) => node.api('GET', `/v1/${path}`, { as: 'auditor' });
const status = async () => JSON.parse((await run('log', 'status', '--json')).stdout);

/** The tables that have some text anywhere. */
async function tablesNaming(text) {
  const sql = postgres(node.config.database);
  const tables = await sql`
    select schemaname || '.' || tablename as name from pg_tables where schemaname in ('public', 'projections')`;
  const found = await sql.unsafe(
    tables
      .map(({ name }) => `select '${name}' as name from ${name} as t where t::text like '%${text}%'`)
      .join(' union '),
  );
  await sql.end();
  return found.map(({ name }) => name);
}

beforeAll(async () => {
  node = await serve();
  air = await onTheAir(node);
  const other = await air.radio('204-1337-2');
  const gone = await air.radio(GONE);
  holder = await air.radio('204-1337-1');
  await air.radio('204-1337-3');
  await gone.calls(other);
  await gone.holds();
  await node.api('DELETE', `/v1/subscribers/${GONE}`);
  await until(() => other.state.calls.length === 0);
  held = await holder.calls(other);
  await holder.holds();
  await air.links[0].settled();
  names = (await get('calls')).body.items.map(({ call }) => call);
  await run('log', 'pack', '--before', 'now');
  await swmi(['audit', 'keygen', '--out', 'key']);
  await run('audit', 'seal', '--key', 'key', '--out', 'at-cut.seal');
  await run('audit', 'checkpoint', '--key', 'key', '--out', 'checkpoint');
  await sleep(2);
  cutAt = new Date().toISOString();
});

test('rows expire while the node serves, and with them every word of a withdrawn subscriber', async () => {
  const live = (await get(`calls/${names[0]}`)).body;
  expect(await tablesNaming(GONE)).not.toEqual([]);
  expect(await run('log', 'expire', '--before', '2999-01-01')).toMatchObject({ status: 2 });
  first = (await status()).last + 1;
  expect(await run('log', 'expire', '--before', cutAt)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(`Deleted ${first - 1} rows.\nThe log runs from position ${first} to ${first}.`),
  });
  expect(await tablesNaming(GONE)).toEqual([]);
  expect((await get(`calls/${names[0]}`)).body).toEqual(live);
  expect((await get('subscribers/3/view')).body).toMatchObject({ area: 1, events: { first: null } });
  expect((await get('subscribers/3/events')).body).toEqual({ items: [], next: null, expiredBefore: cutAt });
  expect((await get(`subscribers/1/held-calls?at=${cutAt}`)).body.count).toBe(1);
  expect(await holder.retrieves(held)).toMatchObject({ success: true });
});

test('a question about expired rows is refused, and told how far back the log goes', async () => {
  const early = new Date(Date.parse(cutAt) - 1).toISOString();
  const reach = `the log goes back to ${cutAt}, position ${first}`;
  const periods = ['events', 'migrations', 'counts', 'load', 'calls', 'subscribers/1/ladder', 'subscribers/1/pcap'];
  for (const path of [
    ...[...periods, 'audit/export', 'audit/holds', 'audit/calls'].flatMap((path) =>
      ['since', 'until'].map((bound) => `${path}?${bound}=${early}`),
    ),
    ...['subscribers/1/view', 'subscribers/7777/held-calls', 'identifiers/1'].map((path) => `${path}?at=${early}`),
    ...['events', 'events/stream', 'subscribers/1/events'].map((path) => `${path}?after=${first - 2}`),
    ...names.flatMap((call) => [`calls/${call}/ladder`, `calls/${call}/pcap`, `audit/holds?call=${call}`]),
    ...names.map((call) => `events?call=${call}`),
    `calls/${names[1]}`,
    'subscribers/1/view?position=3',
    `audit/rows/${first - 1}`,
    'audit/export?fromPosition=1',
  ]) {
    const body = { status: 410, since: cutAt, first, detail: expect.stringContaining(reach) };
    expect({ path, body: (await get(path)).body }).toMatchObject({ path, body });
  }
  expect((await get(`calls/${names[0]}/ladder?since=${cutAt}`)).body.rungs).not.toEqual([]);
  for (const path of ['load', 'counts', `events?order=newest&after=${first + 1}`]) {
    expect({ path, ...(await get(path)).body }).toMatchObject({ path, expiredBefore: cutAt });
  }
  expect((await get('subscribers/7777/ladder')).body.detail).toContain(`goes back to ${cutAt}`);
  for (const args of [
    ['replay', '--subscriber', '1', '--at', early],
    ['replay', '--call', names[0]],
    ['holds', '--since', early, '--out', '-'],
  ]) {
    expect(await run('audit', ...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(reach) });
  }

  const quiet = await bareStation(node, { as: 'site-2', query: '?after=0' });
  air.close();
  const away = await bareStation(node, { query: '?after=3' });
  await until(() => away.downlinks().length > 0);
  expect([away.frames[0], quiet.frames]).toEqual([{ error: expect.stringContaining(reach) }, []]);
  await Promise.all([away.close(), quiet.close()]);
});

test('the audits work from the base, and so does a database that is restored from an export', async () => {
  const trust = ['--seal', 'at-cut.seal', '--checkpoint', 'checkpoint', '--public-key', 'key.pub'];
  await run('audit', 'export', '--out', 'log.jsonl');
  expect(readFileSync(join(folder, 'log.jsonl'), 'utf8')).not.toContain(GONE);
  expect(await swmi(['audit', 'verify', '--file', 'log.jsonl', ...trust])).toMatchObject({ status: 0 });
  expect((await run('audit', 'holds', '--since', cutAt, '--out', '-')).stdout).toMatch(/204-1337-1,.*,retrieved/);

  await node.stop();
  const config = { ...node.config, database: await freshDatabase.forNode(), log: { keep: '1s' } };
  writeFileSync(node.configFile, JSON.stringify(config));
  expect(await run('audit', 'restore', '--file', 'log.jsonl')).toMatchObject({ status: 0 });
  expect(await run('audit', 'decide-again')).toMatchObject({ status: 0 });
  expect(await run('log', 'expire', '--before', 'now')).toMatchObject({ status: 0 });
  expect(await run('audit', 'verify', '--checkpoint', 'checkpoint', '--public-key', 'key.pub')).toMatchObject({
    status: 0,
  });
  expect(await run('audit', 'verify', ...trust)).toMatchObject({ status: 2 });

  node = await serve(config);
  await node.api('PUT', '/v1/subscribers/4', { body: { hold: true } });
  const { last } = await status();
  await until(async () => (await status()).first > last);
  expect((await get('subscribers')).body.items).toHaveLength(4);
  expect((await node.api('GET', '/healthz')).body.retention).toMatchObject({
    failing: false,
    expiry: { heldBack: false },
  });
});
