import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { folder, holdsInOneNetwork, linesOf, saved } from '../../libs/log/audit/logs.fixture.ts';
import { useCommand } from '../support/command.ts';
import { useDatabases } from '../support/database.ts';
import { fleetOf, importInto } from '../support/fleet.ts';
import { useNodes } from '../support/node.ts';

const serve = useNodes();
const freshDatabase = useDatabases();
const swmi = useCommand({ cwd: folder });
const audit = (...args) => swmi(['audit', ...args]);
const verify = (...args) => audit('verify', '--public-key', 'key.pub', ...args);
const read = (name) => readFileSync(join(folder, name), 'utf8');
const dataDir = join(folder, 'data');

async function restored(rows) {
  const keys = {
    network: '204-1',
    database: await freshDatabase.forNode(),
    dataDir,
    audit: { key: join(folder, 'key') },
  };
  const config = saved(JSON.stringify(keys));
  expect(await audit('restore', '--file', saved(linesOf(rows)), '--config', config)).toMatchObject({ status: 0 });
  return { keys, config };
}

let day, whole, older;
beforeAll(async () => {
  day = await holdsInOneNetwork();
  await audit('keygen', '--out', 'key');
  whole = await restored(day.rows);
  older = await restored(day.rows.slice(0, 7));
});

test('a checkpoint is replaced only by one that extends it', async () => {
  const sign = ({ config }) => audit('checkpoint', '--config', config, '--key', 'key', '--out', 'daily');
  expect((await sign(older)).stdout).toMatch(/^Signed swmi\/204-1 at 7 rows. Its verifier key is swmi\/204-1\+/);
  const early = saved(read('daily'));
  expect(await sign(whole)).toMatchObject({ status: 0, stderr: '' });
  expect(await sign(older)).toMatchObject({ status: 1, stderr: expect.stringMatching('the log has 7 rows, and had') });
  expect(read('daily').split('\n')[1]).toBe(String(day.rows.length));
  const both = ['--checkpoint', early, '--checkpoint', 'daily'];
  expect((await verify('--config', whole.config, ...both)).stdout).toMatch('It extends the checkpoint of 7 rows.');
  expect(await verify('--config', older.config, ...both)).toMatchObject({ status: 1 });
});

test('a proof is made with the database, and checked with the public key alone', async () => {
  await audit('checkpoint', '--config', older.config, '--out', 'early');
  const prove = (...args) => audit('prove', '--config', whole.config, '--out', 'proof', ...args);
  expect(await prove('--call', day.calls[0], '--checkpoint', 'early')).toMatchObject({ status: 0, stderr: '' });
  const { stdout: key } = await audit('verifier-key', '--network', '204-1', '--public-key', 'key.pub');
  expect(await audit('verify', '--file', 'proof', '--public-key', saved(key), '--checkpoint', 'early')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(`^The proof holds.*\nThat log extends the checkpoint of 7 rows.\nComplete: ${day.B}`),
  });
  const cut = await verify('--file', saved(read('proof').slice(0, -9)), '--json');
  expect([cut.status, JSON.parse(cut.stdout).problem]).toEqual([1, 'cut']);
  for (const [refused, words] of [
    [await audit('verify', '--file', 'proof'), 'give --public-key'],
    [await verify('--file', saved('{"pro')), 'is not a proof'],
    [await prove(), 'give --subscriber or --call'],
  ]) {
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringMatching(words) });
  }
  expect(await prove('--call', '204-1.999')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching('no row of call'),
  });
});

test('a proof is replayed, captured and written as a page offline, and says whether its signature was checked', async () => {
  await audit('prove', '--config', whole.config, '--subscriber', day.A, '--out', 'ofA');
  const signed = ['--file', 'ofA', '--public-key', 'key.pub'];
  const { stdout } = await audit('replay', ...signed);
  expect(stdout).toMatch(
    new RegExp(`The proof holds.*U-CONNECT.*${day.B} held ${day.A} in call .* for 7 s: cleared`, 's'),
  );
  expect((await audit('replay', '--file', 'ofA')).stdout).toContain('Not verified: anyone can make a proof');

  expect(await audit('pcap', ...signed, '--out', 'ofA.pcap')).toMatchObject({ status: 0, stderr: '' });
  await audit('pcap', '--config', whole.config, '--subscriber', day.A, '--out', 'all.pcap');
  expect(readFileSync(join(folder, 'ofA.pcap'))).toEqual(readFileSync(join(folder, 'all.pcap')));

  expect((await audit('verify', ...signed, '--html', 'page')).stdout).toMatch(/^The proof holds/);
  expect(read('page')).toMatch(/Verified against a signature.*Complete: .*>retrieved<.*U-CONNECT/s);
  expect((await audit('replay', ...signed, '--html')).stdout).toBe(read('page'));

  const edited = saved(read('ofA').replace('HeldByOtherParty', 'RetrievedByOtherParty'));
  for (const command of [['replay'], ['pcap', '--out', '-']]) {
    const refused = { status: 1, stdout: '', stderr: expect.stringContaining('was altered') };
    expect(await audit(...command, '--file', edited)).toMatchObject(refused);
  }
  const failed = await verify('--file', edited, '--html');
  expect([failed.status, /Verification failed/.test(failed.stdout), /U-CONNECT/.test(failed.stdout)]).toEqual([
    1,
    true,
    false,
  ]);
});

test('a log is shown as signed only as far as a checkpoint reaches', async () => {
  await audit('checkpoint', '--config', whole.config, '--out', 'full');
  const replay = ({ config }, checkpoint) =>
    audit('replay', '--json', '--config', config, '--checkpoint', checkpoint, '--public-key', 'key.pub');
  expect(JSON.parse((await replay(whole, 'full')).stdout)).toMatchObject({ verified: true, checked: 'signature' });
  expect(JSON.parse((await replay(whole, 'early')).stdout)).toMatchObject({ verified: true, checked: 'chain' });
  expect(await replay(older, 'full')).toMatchObject({ status: 1, stdout: '' });
});

test('a node serves checkpoints and proofs, and signs none for a log that has been taken back', async () => {
  const node = await serve(whole.keys);
  const { body: note, headers } = await node.api('GET', '/v1/audit/checkpoint', { as: null });
  expect(headers.get('content-type')).toBe('text/plain; charset=utf-8');
  const key = saved((await node.api('GET', '/v1/audit/key', { as: null })).body);
  const { body } = await node.api('GET', `/v1/subscribers/${day.A}/proof?checkpoint=${note.split('\n')[1]}`);
  const verdict = await audit(
    'verify',
    '--file',
    saved(body),
    '--public-key',
    key,
    '--checkpoint',
    saved(note),
    '--json',
  );
  expect(JSON.parse(verdict.stdout)).toMatchObject({ valid: true, subscriber: day.A });
  const against = (node, body) =>
    node.api('POST', '/v1/audit/verify', { body: { publicKey: read('key.pub'), ...body } });
  expect((await against(node, { checkpoint: read('early') })).body).toMatchObject({ whole: true, signedUpTo: 7 });
  expect((await against(node, { checkpoint: read('early').replace('\n7\n', '\n6\n') })).status).toBe(400);
  await audit('seal', '--config', whole.config, '--key', 'key', '--out', 'seal');
  expect((await node.api('GET', `/v1/subscribers/${day.A}/proof?checkpoint=99999`)).status).toBe(409);
  expect((await node.api('GET', '/v1/events?type=RecordsTaken')).body.items).toMatchObject([
    { text: expect.stringContaining(`operator took the proof of subscriber ${day.A}`) },
  ]);
  // It signs more rows, since a tree of 32 could still be checked after the expiry below.
  await node.api('PUT', '/v1/subscribers/8000', { body: { hold: true } });
  await node.api('GET', `/v1/subscribers/${day.A}/proof`);
  await node.stop();

  const forked = await serve(older.keys);
  await forked.printed(/The log contradicts a checkpoint that was signed with this key/);
  for (const path of ['audit/checkpoint', `subscribers/${day.A}/proof`]) {
    expect((await forked.api('GET', `/v1/${path}`)).status).toBe(409);
  }
  expect((await forked.api('GET', '/metrics')).body).toMatch('swmi_log_forked 1');
  expect((await against(forked, { seal: read('seal') })).body).toMatchObject({ whole: false, problem: 'cut' });
  const byHand = await audit('checkpoint', '--config', older.config, '--out', '-');
  expect(byHand.stderr).toMatch("Warning: this contradicts the node's last checkpoint");

  await importInto(forked, fleetOf(200, 9000).replaceAll('204-1337', '204-1'));
  await forked.stop();
  expect(await swmi(['log', 'expire', '--before', 'now', '--config', older.config])).toMatchObject({ status: 0 });
  const expired = await serve(older.keys);
  await expired.printed(/contradicts a checkpoint|cannot be checked/);
  expect(expired.output).toMatch('the rows that showed it have since expired');
  rmSync(join(dataDir, readdirSync(dataDir)[0]));
  await expired.api('PUT', '/v1/subscribers/8000', { body: { hold: true } });
  expect((await expired.api('GET', '/v1/subscribers/8000/proof')).status).toBe(200);
});
