import { once } from 'node:events';
import { rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ChildProcess } from 'node:child_process';
import { readIfThere } from './files.ts';
import { clusterName, lastWords, startServer } from './programs.ts';

const POLL = 25;
/** Long enough to replay the write-ahead log after a crash. */
const PATIENCE = 300_000;
/** A start may need more tries: another process can take the port or the folder, or a killed server may be exiting. */
const STARTS = 5;

const pidFile = (folder: string) => join(folder, 'data', 'postmaster.pid');

/** A process id alone proves nothing: after a reboot, or in a new container, another program may have it. */
async function serves(pid: number, folder: string): Promise<boolean> {
  if (process.platform === 'linux') {
    const [program = '', ...args] = ((await readIfThere(`/proc/${pid}/cmdline`)) ?? '').split('\0');
    const name = args.find((arg) => arg.startsWith('cluster_name=swmi-'));
    return name === undefined ? program.endsWith('postgres') : name === (await clusterName(folder));
  }
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

/** The server that runs in the folder. The pid file of one that does not is removed. */
async function running(folder: string): Promise<{ pid: number; port: number; ready: boolean } | undefined> {
  const text = await readIfThere(pidFile(folder));
  if (!text) return undefined;
  const lines = text.split('\n');
  const pid = Number(lines[0]);
  if (pid > 0 && (await serves(pid, folder)))
    return { pid, port: Number(lines[3]), ready: lines[7]?.trim() === 'ready' };
  if (text === (await readIfThere(pidFile(folder)))) await rm(pidFile(folder), { force: true });
  return undefined;
}

async function freePort(wanted: number): Promise<number> {
  const probe = createServer().listen(wanted, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** The last port if it is still free, so that those who were connected find the server again. */
async function choosePort(folder: string): Promise<number> {
  const options = await readIfThere(join(folder, 'data', 'postmaster.opts'));
  const last = Number(options?.match(/"-p" "(\d+)"/)?.[1] ?? 0);
  return freePort(last).catch(() => freePort(0));
}

/** The port of the folder's server, which is started if none runs. */
export async function ensureRunning(folder: string): Promise<number> {
  const deadline = performance.now() + PATIENCE;
  let ours: ChildProcess | undefined;
  for (let starts = 0; performance.now() < deadline; await sleep(POLL)) {
    const server = await running(folder);
    if (server?.ready) return server.port;
    if (server || (ours && ours.exitCode === null && ours.signalCode === null)) continue;
    if (starts === STARTS) break;
    // A crash of the machine can leave the pid file empty, and PostgreSQL will not start over that.
    if (starts > 1 && (await readIfThere(pidFile(folder))) === '') await rm(pidFile(folder), { force: true });
    await sleep(starts++ * 200);
    if (!(await running(folder))) ours = await startServer(folder, await choosePort(folder));
  }
  throw new Error(await lastWords(folder));
}

/** A fast shutdown: sessions are ended, and a checkpoint is written. */
export async function stopServer(folder: string): Promise<void> {
  const server = await running(folder);
  if (!server) return;
  process.kill(server.pid, 'SIGINT');
  const deadline = performance.now() + PATIENCE;
  while ((await running(folder))?.pid === server.pid && performance.now() < deadline) await sleep(POLL);
}
