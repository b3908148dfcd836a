// Stops the run's PostgreSQL and removes the run's folder. Its input closes when jest ends, however that comes about.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const folder = process.argv[2];
const pidFile = join(folder, 'postgres/data/postmaster.pid');

await text(process.stdin);
try {
  const pid = parseInt(readFileSync(pidFile, 'utf8'));
  // An immediate shutdown: none of the data is wanted.
  process.kill(pid, 'SIGQUIT');
  while (existsSync(pidFile) && process.kill(pid, 0)) await sleep(20);
} catch (error) {
  if (!['ENOENT', 'ESRCH'].includes(error.code)) throw error;
}
rmSync(folder, { recursive: true, force: true });
