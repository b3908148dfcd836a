import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { useCommand } from '../support/command.ts';
import { fleetOf, importInto, positionOf } from '../support/fleet.ts';
import { freePort, until, useNodes } from '../support/node.ts';
import { describeWith } from '../support/prerequisites.ts';
import { onTheAir } from '../support/radios.ts';
import { stallCommits } from '../support/stall.ts';

const serve = useNodes();
const swmi = useCommand();
const folder = mkdtempSync(join(tmpdir(), 'swmi-import-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}
const importing = (content, configFile, ...flags) =>
  swmi(['subscribers', 'import', saved('fleet.csv', content), '--config', configFile, ...flags]);

let node;
beforeAll(async () => (node = await serve()));
const changedConfig = (keys) => saved('changed.json', JSON.stringify({ ...node.config, ...keys }));

test('a dry run stores nothing; an import says what is new and changed; a second adds nothing to the log', async () => {
  await node.api('PUT', '/v1/subscribers/204-1337-1', { body: { hold: false } });
  const file = iconv.encode(
    'Fleet\r\nName\tSubscriber\tHold\tMax held\r\nZoë\t204-1337-1\tYes\t3\r\n\t204-1337-2\t0\r\n',
    'utf-16',
  );
  const before = await positionOf(node);
  const dry = await importing(file, node.configFile, '--dry-run', '--json');
  expect(JSON.parse(dry.stdout)).toMatchObject({ dryRun: true, new: 1, changed: 1, unchanged: 0 });
  expect(await positionOf(node)).toBe(before);

  expect(await importing(file, node.configFile)).toEqual({
    status: 0,
    stdout: '2 subscribers: 1 new, 1 changed, 0 unchanged\n',
    stderr: 'Columns that were not read: Name\n',
  });
  expect((await node.api('GET', '/v1/subscribers/204-1337-1')).body).toMatchObject({ hold: true, maxHeld: 3 });
  expect((await importing(file, node.configFile)).stdout).toContain('0 new, 0 changed, 2 unchanged');
  expect(await positionOf(node)).toBe(before + 2);
});

describeWith('ssconvert')('a workbook that Gnumeric wrote', () => {
  test('is read with all the digits of its numbers, from the sheet that is a fleet, and merged', async () => {
    const gsm = await serve({ network: '262-01', kind: 'gsm' });
    const forwarding = { busy: '4930123' };
    await gsm.api('PUT', '/v1/subscribers/262010000000001', { body: { msisdn: '491', forwarding } });
    const sheets = [
      saved('Notes', 'Ask Ada,before\nchanging,this\n'),
      saved('Phones', 'IMSI,Phone number,Hold\n262010000000001,491700000001,TRUE\n262019999999999,=490+2,FALSE\n'),
    ];
    const workbook = join(folder, 'fleet.xlsx');
    execFileSync('ssconvert', ['-I', 'Gnumeric_stf:stf_csvtab', `--merge-to=${workbook}`, ...sheets], {
      stdio: 'ignore',
    });
    expect(await swmi(['subscribers', 'import', workbook, '-c', gsm.configFile, '--merge', '--dry-run'])).toEqual({
      status: 0,
      stdout: [
        'Line  Subscriber       Would be  How',
        '2     262010000000001  changed   msisdn: 491 -> 491700000001, hold: no -> yes',
        '3     262019999999999  new       msisdn: 492, hold: no, call_waiting: no',
        '2 subscribers: 1 new, 1 changed, 0 unchanged (a dry run: nothing was stored)\n',
      ].join('\n'),
      stderr: 'Read the sheet "Phones"\n',
    });
    await importInto(gsm, readFileSync(workbook), '?merge=true');
    const { body } = await gsm.api('GET', '/v1/subscribers/262010000000001');
    expect(body).toMatchObject({ msisdn: '491700000001', hold: true, forwarding });
  });
});

test('one bad row, however late, and nothing is imported', async () => {
  const before = await positionOf(node);
  const { status, stderr } = await importing(
    `${fleetOf(3000, 100)}2.62E+14,yes\n204-1337-9,\x1b[2J\u009b`,
    node.configFile,
  );
  expect(status).toBe(2);
  expect(stderr).toMatch(
    /fleet.csv: line 3002, column subscriber: .*2.62E\+14.*\n.*line 3003, column hold: .*\n.*nothing was imported: 2 problems/,
  );
  expect(stderr).toMatch(/^[ -~\n]*$/);
  expect(await positionOf(node)).toBe(before);
});

test('calls are answered while a fleet is stored, and a second import is told to wait', async () => {
  const air = await onTheAir(node);
  const [holder, other] = [await air.radio('204-1337-11'), await air.radio('204-1337-12')];
  await holder.calls(other);
  const before = await positionOf(node);
  // The first commit waits, so the import is under way for as long as the test needs.
  const stall = await stallCommits(node);
  const storing = importInto(node, fleetOf(3000, 1_000_000));
  await stall.reached();
  const second = await importInto(node, fleetOf(1));
  const holding = holder.holds();
  await until(async () => /^swmi_unanswered_frames 1$/m.test((await node.api('GET', '/metrics')).body));
  await stall.end();
  await holding;
  air.close();
  expect(second).toMatchObject({ status: 409, body: { detail: 'An import by operator is under way' } });
  expect((await storing).body).toMatchObject({ new: 3000 });
  const [held] = (await node.api('GET', '/v1/events?type=CallHeld')).body.items;
  expect(held.position).toBeLessThan(before + 3000);
});

test('a file that is missing or too large is wrong input', async () => {
  const missing = await swmi(['subscribers', 'import', join(folder, 'none.csv'), '--config', node.configFile]);
  expect(missing).toMatchObject({ status: 2, stderr: expect.stringContaining('there is no such file') });
  const large = Buffer.alloc(33 << 20, 'x');
  expect(await importing(large, node.configFile)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('32 MiB'),
  });
  expect(await importInto(node, large)).toMatchObject({
    status: 413,
    body: { detail: expect.stringContaining('32 MiB') },
  });
});

test('a GSM fleet may pass numbers on, but not take one that is kept', async () => {
  const gsm = await serve({ network: '262-01', kind: 'gsm' });
  const fleet = (...numbers) =>
    `IMSI;MSISDN;Hold\n${numbers.map((n, at) => n && `26201000000000${at};+49${n};ja`).join('\n')}`;
  expect((await importing(fleet('1', '2'), gsm.configFile)).stdout).toContain('2 new');
  expect((await importInto(gsm, fleet('2', '3', '1'))).body).toMatchObject({ new: 1, changed: 2 });
  expect((await importInto(gsm, fleet('2', '3', '1'))).body).toMatchObject({ unchanged: 3 });
  expect(await importInto(gsm, fleet('', '', '', '4', '3'))).toMatchObject({
    status: 422,
    body: { problems: [{ line: 6, column: 'msisdn', message: '493 belongs to 262010000000001' }] },
  });
  const set = await swmi([
    'subscribers',
    'set',
    '+49 3',
    '--call-waiting',
    'yes',
    '--forward-busy',
    '+492',
    '-c',
    gsm.configFile,
  ]);
  expect(set.stdout).toBe('262010000000001 now has msisdn: 493, hold: yes, call waiting: yes, forward busy: 492\n');
});

describe('finding the deployment', () => {
  const port = () => new URL(node.url).port;

  test('a wildcard address is reached on loopback', async () => {
    expect((await importing(fleetOf(1, 21), changedConfig({ listen: `0.0.0.0:${port()}` }))).stdout).toContain('1 new');
  });

  test('a standby names the writer, and the import goes there', async () => {
    const standby = await serve({ database: node.config.database }, { ready: false });
    await until(async () => (await standby.api('GET', '/readyz')).body.writer);
    expect(await importing(fleetOf(1, 22), standby.configFile)).toEqual({
      status: 0,
      stdout: expect.stringContaining('1 new'),
      stderr: `${standby.url} is a standby; the writer is ${node.url}\n`,
    });
  });

  test.each([
    [async () => ({ listen: `127.0.0.1:${await freePort()}` }), 1, 'is `swmi serve` running?'],
    [() => ({ network: '204-1' }), 1, 'is network 204-1337, but the configuration is of 204-1'],
    [() => ({ tokens: node.config.tokens.slice(0, -1) }), 2, 'no token with the role operator'],
    [() => ({ tokens: [{ name: 'new', role: 'operator', token: 'added-since-the-start' }] }), 2, 'token is not known'],
  ])('says why it cannot (%#)', async (keys, status, words) => {
    const result = await importing(fleetOf(1, 23), changedConfig(await keys()));
    expect(result).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
  });

  describeWith('openssl')('over TLS', () => {
    function certificate(name) {
      const tls = { cert: join(folder, `${name}.crt`), key: join(folder, `${name}.key`) };
      const request = 'req -x509 -newkey ed25519 -nodes -days 1 -subj /CN=swmi.example'.split(' ');
      execFileSync('openssl', [...request, '-out', tls.cert, '-keyout', tls.key], { stdio: 'ignore' });
      return tls;
    }

    test("the configuration's certificate is trusted under any name, and no other is", async () => {
      const secure = await serve({ tls: certificate('own') });
      expect((await importing(fleetOf(1), secure.configFile)).stdout).toContain('1 new');
      const other = await importing(fleetOf(1), changedConfig({ ...secure.config, tls: certificate('other') }));
      expect(other).toMatchObject({ status: 1, stderr: expect.stringContaining('certificate') });
    });
  });
});
