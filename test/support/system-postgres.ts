import { execFile } from 'node:child_process';
import { appendFileSync, chownSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { accountFor } from '../../libs/log/store/embedded/account.ts';
import { signal } from '../faults/cluster.ts';
import { freePort } from './port.ts';
import { SYSTEM_POSTGRES } from './prerequisites.ts';

export const runPostgres = (program, args, options?) =>
  promisify(execFile)(join(SYSTEM_POSTGRES, program), args, options);

/** A folder for a server that will not run as root, and the account to run it as. */
export async function serverFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'swmi-server-'));
  const account = await accountFor(folder);
  const own = (path) => account && chownSync(path, account.uid, account.gid);
  own(folder);
  function write(name, content) {
    writeFileSync(join(folder, name), content, { mode: 0o600 });
    own(join(folder, name));
  }
  return { folder, account, write, remove: () => rmSync(folder, { recursive: true, force: true }) };
}

/**
 * Call it at the top of a suite, after `useNodes`. It returns `start({ settings, files, replicaOf })`, which starts the
 * system's PostgreSQL on loopback, with a socket in its `folder`. Unless `files` has a pg_hba.conf, it trusts everyone.
 */
export function useSystemPostgres() {
  const servers = [];
  afterAll(() => Promise.all(servers.map(({ stop, remove }) => stop().then(remove, remove))));

  return async ({ settings = '', files = {}, replicaOf = undefined, port = 0 } = {}) => {
    const { folder, account, write, remove } = await serverFolder();
    port ||= await freePort();
    const run = (program, ...args) => runPostgres(program, ['-D', folder, ...args], { ...account, cwd: folder });
    const as = (server) => ['-h', server.folder, '-p', String(server.port), '-U', 'swmi'];
    const server = {
      folder,
      port,
      remove,
      url: `postgres://swmi@127.0.0.1:${port}/postgres`,
      start: () => run('pg_ctl', 'start', '-l', 'server.log'),
      /** As a crash does. */
      stop: () => run('pg_ctl', 'stop', '-m', 'immediate'),
      promote: () => run('pg_ctl', 'promote'),
      /** As a host that has vanished. Resolves to a function that undoes it. */
      async freeze() {
        const postmaster = readFileSync(join(folder, 'postmaster.pid'), 'utf8').split('\n')[0];
        const others = await server.psql('select pid from pg_stat_activity where pid <> pg_backend_pid()');
        const all = (name) => [postmaster, ...others.split('\n')].forEach((pid) => signal(Number(pid), name));
        all('SIGSTOP');
        return () => all('SIGCONT');
      },
      async psql(...statements) {
        const args = ['-XAtq', ...as(server), ...statements.flatMap((text) => ['-c', text]), 'postgres'];
        return (await runPostgres('psql', ['-v', 'ON_ERROR_STOP=1', ...args])).stdout.trim();
      },
    };
    servers.push(server);
    if (replicaOf) await run('pg_basebackup', ...as(replicaOf), '--write-recovery-conf', '-c', 'fast', '--no-sync');
    else await run('initdb', '-U', 'swmi', '-A', 'trust', '-E', 'UTF8', '--locale=C', '--no-sync');
    for (const [name, content] of Object.entries(files)) write(name, content);
    const own = `listen_addresses = '127.0.0.1'\nport = ${port}\nunix_socket_directories = '${folder}'`;
    appendFileSync(join(folder, 'postgresql.conf'), `${own}\n${settings}\n`);
    await server.start();
    return server;
  };
}
