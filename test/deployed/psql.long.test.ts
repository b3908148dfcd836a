import { once } from 'node:events';
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withSession } from '../../libs/log/store/connection.ts';
import { startLoad } from '../faults/load.ts';
import { freePort, useNodes } from '../support/node.ts';
import { describeWithSystemPostgres } from '../support/prerequisites.ts';
import { runPostgres, useSystemPostgres } from '../support/system-postgres.ts';
import { makeCertificates } from './certificates.ts';
import { CASES } from './psql-cases.ts';

const SESSION = `select concat_ws(' ',
    case when pg_is_in_recovery() then 'replica' else 'primary' end,
    case when inet_server_port() is null then 'socket' else coalesce(version, 'plain') end,
    current_user, current_database(), current_setting('work_mem'),
    substring(current_setting('application_name') from '^(?!psql|swmi).*')) as session
  from pg_stat_ssl where pid = pg_backend_pid()`;

const ACCESS = `local all all trust
  local replication all trust
  hostssl all tls all trust
  hostnossl all clear all trust
  hostssl all certified all cert
  host all secret all scram-sha-256
  host all swmi all trust
  host all all all reject`;

describeWithSystemPostgres('a URL means what it means to psql', () => {
  const serve = useNodes();
  const startPostgres = useSystemPostgres();
  const folder = mkdtempSync(join(tmpdir(), 'swmi-psql-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  afterEach(() => jest.restoreAllMocks());
  let names;

  beforeAll(async () => {
    makeCertificates(folder);
    const files = Object.fromEntries(
      ['server.crt', 'server.key', 'ca.crt'].map((name) => [name, readFileSync(join(folder, name))]),
    );
    const settings = `ssl = on\nssl_ca_file = 'ca.crt'`;
    const primary = await startPostgres({ settings, files: { ...files, 'pg_hba.conf': ACCESS } });
    await primary.psql(
      `create user tls superuser; create user clear; create user certified; create user secret password 'p@:s?/%é'`,
      'create database "a b+c"',
      'create database swmi',
    );
    const replica = await startPostgres({ settings: 'ssl = off', replicaOf: primary });
    const [P, R, X] = [primary.port, replica.port, await freePort()];
    names = { P, R, X, F: folder, S: primary.folder, E: encodeURIComponent(primary.folder) };

    mkdirSync(join(folder, 'home/.postgresql'), { recursive: true });
    const usual = { 'ca.crt': 'root.crt', 'client.crt': 'postgresql.crt', 'client.key': 'postgresql.key' };
    for (const [from, to] of Object.entries(usual))
      copyFileSync(join(folder, from), join(folder, 'home/.postgresql', to));
    const passwords = `#*:*:*:*:no\n*:${X}:*:*:no\n127.0.0.1:${P}:postgres:secret:p@\\:s?/%é:ignored\r\n*:*:*:*:no\n`;
    writeFileSync(join(folder, 'home/.pgpass'), passwords, { mode: 0o600 });
    writeFileSync(join(folder, 'readable'), passwords, { mode: 0o644 });
    const services = `[north]\n# The replica\nhost=127.0.0.1\nport=${R}\nuser=swmi\ndbname=postgres\n\n[south]\nuser=no\n`;
    writeFileSync(join(folder, 'home/.pg_service.conf'), services);
  });

  const filled = (text) =>
    text.replace(/(?<=[@,])[PRX]\b/g, '127.0.0.1:$$$&').replace(/\$([A-Z])/g, (_, name) => names[name]);

  async function both(rest, variables = {}) {
    const url = `postgresql://${filled(rest)}`;
    const env = { HOME: folder, PGSYSCONFDIR: folder };
    for (const [name, value] of Object.entries(variables)) env[name] = filled(value);
    jest.replaceProperty(process, 'env', env);
    return Promise.all([
      runPostgres('psql', ['-XAtw', '-c', SESSION, url], { env }).then(
        ({ stdout }) => stdout.replace(/\n$/, ''),
        () => 'refused',
      ),
      withSession(url, 'test', async (sql) => (await sql.unsafe(SESSION))[0].session).catch((error) => error),
    ]);
  }

  test.each(CASES.map(([rest, outcome, env = {}]) => [rest, env, outcome]))('%s %j', async (rest, env, outcome) => {
    const [psql, ours] = await both(rest, env);
    if (outcome instanceof RegExp) expect([psql, ours.message]).toEqual(['refused', expect.stringMatching(outcome)]);
    else expect([psql, ours]).toEqual([expect.stringContaining(outcome), psql]);
  });

  test('a silent host is given up after connect_timeout, and is tried once', async () => {
    const callers = [];
    const silent = createServer((socket) => callers.push(socket.resume())).listen(0, '127.0.0.1');
    await once(silent, 'listening');
    const [psql, ours] = await both(`swmi@127.0.0.1:${silent.address().port},P/postgres?connect_timeout=2`);
    silent.close();
    expect([psql, ours, callers.length]).toEqual([expect.stringContaining('primary'), psql, 2]);
  });

  test('a node serves from a server that demands TLS, with nothing about it in the URL', async () => {
    const node = await serve({ database: filled('postgres://tls@P/swmi') });
    const load = await startLoad([[node]], { calls: 2 });
    await load.flows().then(load.reconcile).finally(load.stop);
  });
});
