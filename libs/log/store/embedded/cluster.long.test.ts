import { chmodSync, cpSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { until } from '../../../../test/support/until.ts';
import { openDatabase } from '../database.ts';
import { startToyOn } from '../traffic.fixture.ts';
import { stopServer } from './postmaster.ts';

// Of mode 700, like a home folder: when root runs this, PostgreSQL's own account cannot enter it.
const home = mkdtempSync(join(tmpdir(), 'swmi-embedded-'));
const [dataDir, copyDir] = [join(home, 'my data'), join(home, 'copy')];
const pidFile = (dir = dataDir) => join(dir, 'postgres/data/postmaster.pid');
const pid = (dir) => Number(readFileSync(pidFile(dir), 'utf8').split('\n')[0]);

const opened = [];
async function open(options) {
  const database = await openDatabase({ dataDir, ...options });
  opened.push(database);
  return database;
}
const closeAll = () => Promise.all(opened.splice(0).map((database) => database.close()));
const rows = async (database) => (await database.log.head())?.position;

beforeAll(async () => {
  const toy = await startToyOn(await open());
  await toy.say('a', 'count');
  await toy.lease.release();
  await closeAll();
});
afterEach(closeAll);
afterAll(async () => {
  await Promise.all([dataDir, copyDir].map((dir) => stopServer(join(dir, 'postgres'))));
  rmSync(home, { recursive: true });
});

test('it keeps its data, durably, on loopback and behind a password', async () => {
  const database = await open();
  expect(await rows(database)).toBe(2);
  const settings = await database.sql`
    select setting from pg_settings where name in ('fsync', 'listen_addresses', 'synchronous_commit') order by name`.values();
  expect(settings.flat()).toEqual(['on', '127.0.0.1', 'on']);
  expect(statSync(join(dataDir, 'postgres/password')).mode & 0o777).toBe(0o600);
  const guess = Object.assign(new URL(database.url), { password: 'postgres' }).href;
  await expect(open({ database: guess })).rejects.toThrow('password authentication failed');
});

test('its users share one server, with a database for each name, and the last to leave stops it', async () => {
  const [first, second, other] = await Promise.all([open(), open(), open({ name: '204-1337' })]);
  expect(second.url).toBe(first.url);
  await first.close();
  expect([await rows(second), await rows(other)]).toEqual([2, undefined]);
  await closeAll();
  expect(existsSync(pidFile())).toBe(false);
});

test('a server that is killed is started again for the next writer, and a passing command does not stop it', async () => {
  const database = await open();
  const toy = await startToyOn(database);
  const killed = pid();
  process.kill(killed, 'SIGKILL');
  await until(() => toy.lease.lost.aborted);
  const next = await startToyOn(database);
  await next.lease.release();
  await (await open()).close();
  expect([await rows(database), pid() === killed]).toEqual([2, false]);
});

test.each([
  ['names another program', `${process.pid}\n/data\n0\n5432\n\n127.0.0.1\n 1 1\nready   \n`],
  ['is empty', ''],
])('a pid file that %s is no obstacle', async (_, text) => {
  writeFileSync(pidFile(), text);
  expect(await rows(await open())).toBe(2);
});

test('a copy that has lost its owner and mode runs on a port of its own beside the original', async () => {
  cpSync(dataDir, copyDir, { recursive: true });
  chmodSync(join(copyDir, 'postgres/data'), 0o755);
  const original = await open();
  writeFileSync(pidFile(copyDir), readFileSync(pidFile()));
  const copy = await open({ dataDir: copyDir });
  expect(copy.url).not.toBe(original.url);
  expect(await rows(copy)).toBe(2);
});

test('what stops a start is named', async () => {
  await expect(open({ dataDir: join(home, 'none'), mustExist: true })).rejects.toThrow(
    'no server has run with this dataDir',
  );
  expect(existsSync(join(home, 'none'))).toBe(false);
  writeFileSync(join(dataDir, 'postgres/data/PG_VERSION'), '9\n');
  await expect(open()).rejects.toThrow('database files are incompatible with server');
});
