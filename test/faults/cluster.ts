import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import postgres from 'postgres';
import { ensureRunning, stopServer } from '../../libs/log/store/embedded/postmaster.ts';
import { initialise, startServer, USER } from '../../libs/log/store/embedded/programs.ts';
import { freePort } from '../support/port.ts';
import { until } from '../support/until.ts';

/** Call it at the top of a suite, after `useNodes`. It returns a function that makes a folder for the suite's time. */
export function useFolders() {
  const folders = [];
  afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));
  return () => folders[folders.push(mkdtempSync(join(tmpdir(), 'swmi-faults-'))) - 1];
}

export function signal(pid, name) {
  try {
    return process.kill(pid, name);
  } catch {
    return false;
  }
}

/** The PostgreSQL of a data folder, which must be the test's own, and the ways to harm it. */
export function clusterIn(dataDir) {
  const folder = join(dataDir, 'postgres');
  const read = (...path) => readFileSync(join(folder, ...path), 'utf8').split('\n');
  const url = () => `postgres://${USER}:${read('password')[0]}@127.0.0.1:${read('data', 'postmaster.pid')[3]}/postgres`;
  let frozen = [];

  async function asAdministrator(work) {
    const sql = postgres(url(), { max: 1, onnotice() {}, connection: { default_transaction_read_only: 'off' } });
    try {
      return await work(sql);
    } finally {
      await sql.end({ timeout: 0 });
    }
  }

  /** The postmaster first, so that it starts no process behind our back. */
  const freeze = () =>
    asAdministrator(async (sql) => {
      await sql`select`;
      frozen = [Number(read('data', 'postmaster.pid')[0])];
      signal(frozen[0], 'SIGSTOP');
      frozen.push(...(await sql`select pid from pg_stat_activity`).map(({ pid }) => pid));
      for (const pid of frozen) signal(pid, 'SIGSTOP');
    });

  const thaw = () => frozen.splice(0).forEach((pid) => signal(pid, 'SIGCONT'));

  return {
    url,
    freeze,
    thaw,
    /** On a port that no other socket is given while the server is down, so that it comes back to the same one. */
    async create() {
      await initialise(folder);
      await startServer(folder, await freePort());
      await until(() => read('data', 'postmaster.pid')[3]);
      await ensureRunning(folder);
    },
    start: () => ensureRunning(folder),
    run: (...statements) =>
      asAdministrator(async (sql) => {
        for (const statement of statements) await sql.unsafe(statement);
      }),
    async stop() {
      thaw();
      await stopServer(folder);
    },
    /** Every process at one instant, so that the next start has to replay the write-ahead log. */
    async kill() {
      await freeze();
      const pids = frozen.splice(0);
      for (const pid of pids) signal(pid, 'SIGKILL');
      await until(() => !signal(pids[0], 0));
    },
  };
}
