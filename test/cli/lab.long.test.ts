import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, launch, MAIN } from '../support/node.ts';

const dataDir = mkdtempSync(join(tmpdir(), 'swmi-lab-'));
const labs = [];
afterAll(async () => {
  await Promise.all(labs.map((lab) => lab.stop()));
  rmSync(dataDir, { recursive: true });
});

const lab = (port) => labs[labs.push(launch(['lab', '--port', String(port), '--data-dir', dataDir])) - 1];

test('the lab is killed in mid-tour, and goes through the tour on its kept data', async () => {
  const port = await freePort();
  const first = lab(port);
  const [address] = await first.printed(/http:\S+#token=\w+/);
  await first.printed(/migrates to/);
  await first.stop('SIGKILL');

  const second = lab(port);
  await second.printed(/The tour (goes on|begins again)/);
  expect(second.output).toContain(address);
  expect(second.output).toMatch(/roams.*retrieves.*migrates.*retrieves.*gateway.*swaps back.*goes on/s);
  expect(second.output).not.toContain('"level"');
  expect(await second.stop('SIGINT')).toBe(0);
  expect(existsSync(join(dataDir, 'postgres/data/PG_VERSION'))).toBe(true);
  expect(existsSync(join(dataDir, 'postgres/data/postmaster.pid'))).toBe(false);
}, 180_000);

test('the lab stops when the shell of `npm start` is ended', async () => {
  const command = [process.execPath, MAIN, 'lab', '--port', '0', '--data-dir', dataDir];
  const shell = spawn('sh', ['-c', '"$@"; exit', 'sh', ...command], {
    env: { ...process.env, npm_lifecycle_event: 'start' },
  });
  await once(shell.stdout, 'data');
  shell.kill();
  // The lab holds the shell's pipes open for as long as it runs.
  await once(shell, 'close');
  expect(existsSync(join(dataDir, 'postgres/data/postmaster.pid'))).toBe(false);
}, 180_000);
