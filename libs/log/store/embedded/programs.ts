import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { chmod, lchown, mkdir, mkdtemp, readdir, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Account, accountFor } from './account.ts';
import { binariesFor } from './binaries.ts';
import { ignoring, readIfThere } from './files.ts';

export const USER = 'swmi';

const SETTINGS = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  fsync: 'on',
  synchronous_commit: 'on',
  max_connections: '200',
  shared_buffers: '256MB',
  max_wal_size: '4GB',
  checkpoint_timeout: '15min',
  // A container's /dev/shm is 64 MB, which one parallel query can fill.
  max_parallel_workers_per_gather: '0',
  log_checkpoints: 'off',
  log_min_error_statement: 'panic',
};

/**
 * Runs a program on the cluster in `folder`, with its output in `server.log`. Another account may be unable to walk
 * the path to that folder, as under a home of mode 700, so on Linux it is handed the open folder instead.
 */
async function launch(folder: string, account: Account | undefined, program: string, args: (home: string) => string[]) {
  const path = join(await binariesFor(account), program);
  const log = openSync(join(folder, 'server.log'), 'a', 0o600);
  const handed = account && process.platform === 'linux' ? [openSync(folder, 'r')] : [];
  try {
    const child = spawn(path, args(handed.length > 0 ? '/proc/self/fd/3' : folder), {
      ...account,
      cwd: '/',
      env: { PATH: process.env.PATH, SystemRoot: process.env.SystemRoot, LC_ALL: 'C' },
      stdio: ['ignore', log, log, ...handed],
      // Ctrl-C reaches the whole process group, and the server must have stopped before its database does.
      detached: true,
    });
    await once(child, 'spawn');
    return child;
  } finally {
    for (const descriptor of [log, ...handed]) closeSync(descriptor);
  }
}

export const lastWords = async (folder: string): Promise<string> =>
  ((await readIfThere(join(folder, 'server.log'))) ?? '').trim().split('\n').slice(-4).join('\n');

async function handOver(folder: string, { uid, gid }: Account): Promise<void> {
  for (const name of await readdir(folder, { recursive: true })) await lchown(join(folder, name), uid, gid);
  await lchown(folder, uid, gid);
}

/** Creates the cluster under another name and renames it, so that a crash or a second process leaves no partial one. */
export async function initialise(folder: string): Promise<void> {
  const account = await accountFor(folder);
  await mkdir(dirname(folder), { recursive: true });
  const staging = await mkdtemp(`${folder}.new-`);
  try {
    await writeFile(join(staging, 'password'), randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
    await writeFile(join(staging, 'server.log'), '', { mode: 0o600 });
    if (account) await handOver(staging, account);
    const initdb = await launch(staging, account, 'initdb', (home) => [
      `--pgdata=${join(home, 'data')}`,
      `--pwfile=${join(home, 'password')}`,
      `--username=${USER}`,
      ...['--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', '--no-instructions'],
      // A commit that needs a new segment waits while it is filled with zeros: 40 ms for the usual 16 MB.
      '--wal-segsize=1',
      ...Object.entries(SETTINGS).map(([name, value]) => `--set=${name}=${value}`),
    ]);
    const [code] = (await once(initdb, 'exit')) as [number | null];
    if (code !== 0) throw new Error(`initdb failed: ${await lastWords(staging)}`);
    await rename(staging, folder).catch(ignoring('ENOTEMPTY', 'EEXIST'));
  } finally {
    await rm(staging, { recursive: true, force: true });
  }
}

/** A name that tells this folder's server from the server of a folder that this one was copied from. */
export const clusterName = async (folder: string): Promise<string> =>
  `cluster_name=swmi-${(await stat(join(folder, 'data'), { bigint: true })).ino}`;

export async function startServer(folder: string, port: number): Promise<ChildProcess> {
  const account = await accountFor(folder);
  // A copy that root has made, or a volume, may have lost its owner and its mode.
  if (account && (await stat(folder)).uid !== account.uid) await handOver(folder, account);
  await chmod(join(folder, 'data'), 0o700);
  const name = await clusterName(folder);
  const server = await launch(folder, account, 'postgres', (home) => [
    '-D',
    join(home, 'data'),
    '-p',
    `${port}`,
    '-c',
    name,
  ]);
  server.unref();
  return server;
}
