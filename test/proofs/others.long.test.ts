import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verifierKey } from '#log/proof';
import { folder, linesOf, saved } from '../../libs/log/audit/logs.fixture.ts';
import { proofOf, publicKey, signed, textOf } from '../../libs/log/proof/proofs.fixture.ts';
import { commitAll, recordTraffic } from '../../libs/log/store/traffic.fixture.ts';
import { useDatabases } from '../support/database.ts';
import { describeWith, describeWithGo } from '../support/prerequisites.ts';

const freshDatabase = useDatabases();
const checkpoints = [];
let rows, proof;
beforeAll(async () => {
  const traffic = await recordTraffic();
  const database = await freshDatabase();
  for (let at = 0; at < traffic.batches.length; at += 16) {
    await commitAll(database, traffic.batches.slice(at, at + 16));
    checkpoints.push((await signed(database)).checkpoint);
  }
  rows = traffic.rows;
  proof = await proofOf(database, { subscriber: traffic.b, earlier: checkpoints.map(({ size }) => size) });
});

describeWithGo("Go's note and tlog packages", () => {
  const program = join(folder, 'check');
  const check = (lines, { text }) =>
    spawnSync(program, [verifierKey('swmi/262-2', publicKey), saved(textOf(lines)), saved(text)], { encoding: 'utf8' });
  beforeAll(() => {
    const env = { ...process.env, GO111MODULE: 'off', GOPATH: '/usr/share/gocode', GOCACHE: join(folder, 'cache') };
    const built = spawnSync('go', ['build', '-o', program, join(__dirname, 'check.go')], { env, encoding: 'utf8' });
    expect(built).toMatchObject({ status: 0, stderr: '' });
  });

  test('accept the verifier key, the checkpoints, every path and every consistency proof', () => {
    expect(checkpoints.length).toBeGreaterThan(8);
    for (const checkpoint of checkpoints) {
      expect(check(proof, checkpoint)).toMatchObject({ stderr: '', stdout: `${proof.length - 1} rows\n` });
    }
  });

  test('refuse a changed salt or size', () => {
    const [early] = checkpoints;
    expect(check(proof.with(1, { ...proof[1], salt: proof[2].salt }), early).stderr).toMatch(
      'invalid transparency proof',
    );
    expect(check(proof, { text: early.text.replace(/\n\d+/, '\n1') }).stderr).toMatch('invalid signature');
  });
});

describeWith('python3')("the manual's program", () => {
  test('works the root out from an export', () => {
    const [, code] = /```python\n(.*?)```/s.exec(readFileSync(join(__dirname, '../../docs/proofs.md'), 'utf8'));
    const { size, root } = checkpoints[3];
    const run = spawnSync('python3', [saved(code), saved(linesOf(rows)), String(size)], { encoding: 'utf8' });
    expect(run).toMatchObject({ stderr: '', stdout: `${root}\n` });
  });
});
