import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { apiAt, launch, swmi } from '../support/node.ts';

const cwd = mkdtempSync(join(tmpdir(), 'swmi-init-'));
const file = join(cwd, 'swmi.yaml');
afterAll(() => rmSync(cwd, { recursive: true }));

test('init writes a private configuration, once, that serves on an embedded PostgreSQL and stops it again', async () => {
  expect((await swmi(['init'], { cwd })).status).toBe(0);
  const written = readFileSync(file, 'utf8');
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(await swmi(['init'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('exists') });
  expect(readFileSync(file, 'utf8')).toBe(written);

  writeFileSync(file, written.replace(':8080', ':0'));
  const node = launch(['serve', '--config', file]);
  try {
    const [, url] = await node.printed(/"url":"([^"]+)".*is the writer/s);
    const [, as] = /role: operator, token: "(\w+)"/.exec(written);
    expect((await apiAt(url)('PUT', '/v1/subscribers/204-1337-1', { as, body: { hold: true } })).status).toBe(200);
    expect(existsSync(join(cwd, '.swmi/postgres/data/postmaster.pid'))).toBe(true);
  } finally {
    expect(await node.stop()).toBe(0);
  }
  expect(existsSync(join(cwd, '.swmi/postgres/data/postmaster.pid'))).toBe(false);
});

test.each([
  [['serve', '--config', 'absent.yaml'], /absent.yaml: there is no such file/],
  [['serve', '--config', 'typo.yaml'], /typo.yaml:2: tokns: unknown key: did you mean "tokens"/],
  [['init', 'other.yaml', '--network', '204'], /^swmi: --network: expected MCC-MNC/],
  [['lab', '--port', 'http'], /Expected a port/],
])('%j is wrong input', async (args, message) => {
  writeFileSync(join(cwd, 'typo.yaml'), 'network: 204-1337\ntokns: []\n');
  expect(await swmi(args, { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
