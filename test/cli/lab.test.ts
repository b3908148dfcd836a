import { execSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, launch, swmi } from '../support/node.ts';

const dataDir = mkdtempSync(join(tmpdir(), 'swmi-lab-'));
let lab;
afterAll(async () => {
  await lab?.stop();
  rmSync(dataDir, { recursive: true });
});

test('the lab prints a curl line and commands that work, keeps its folder to itself, and begins the tour', async () => {
  const port = await freePort();
  lab = launch(['lab', '--port', String(port), '--data-dir', dataDir]);
  const [address] = await lab.printed(/http:\S+#token=\w+/);
  expect(address).toContain(`http://127.0.0.1:${port}/#token=`);
  const [curl] = await lab.printed(/curl .*\n/);
  const held = JSON.parse(execSync(curl, { stdio: 'pipe', env: { PATH: process.env.PATH } }));
  expect(held.calls[0]).toMatchObject({ otherParty: '204-1337-1002' });
  const commands = [...lab.output.matchAll(/npx swmi (.*)/g)].map(([, line]) => swmi(line.split(' ')));
  const holding = { status: 0, stdout: expect.stringContaining('204-1337-1002') };
  expect(await Promise.all(commands)).toMatchObject([holding, holding]);

  expect(await swmi(['lab', '--port', '0', '--data-dir', dataDir])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Another lab is running'),
  });
  await lab.printed(/roams.*retrieves/s);
  expect(await lab.stop('SIGINT')).toBe(0);
});

test('a port that is in use is a clear error', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  const { port } = other.address();
  const { status, stderr } = await swmi(['lab', '--port', String(port), '--data-dir', dataDir]);
  other.close();
  expect([status, stderr]).toEqual([1, `swmi: Port ${port} of 127.0.0.1 is in use: choose another with --port\n`]);
});
