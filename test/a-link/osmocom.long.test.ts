import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeWithOsmocom } from '../support/prerequisites.ts';
import { until } from '../support/until.ts';
import { CAPTURE } from './osmocom/rig.ts';
import { STORIES } from './osmocom/stories.ts';

const MAIN = join(__dirname, '../../dist/test/a-link/osmocom/main.js');
const PATIENCE = 180_000;

// The stories run in a process of their own, since jest cannot enter their network namespace.
describeWithOsmocom("Osmocom's BSC, virtual BTS and media gateway", () => {
  let folder, child, ended;
  let output = '';

  beforeAll(() => {
    folder = mkdtempSync(join(tmpdir(), 'swmi-osmocom-'));
    child = spawn(process.execPath, [MAIN, '--out', folder]);
    ended = once(child, 'close');
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  });

  afterAll(async () => {
    child.kill();
    const [status] = await ended;
    // After a failure, the programs' logs are worth keeping.
    if (status === 0) rmSync(folder, { recursive: true });
  });

  test.each(Object.keys(STORIES))(
    '%s',
    async (title) => {
      const passed = `passed  ${title}`;
      let closed = false;
      void ended.then(() => (closed = true));
      await until(() => closed || output.includes(passed), PATIENCE);
      expect(output).toContain(passed);
    },
    PATIENCE,
  );

  test('tshark dissects all that was said on the link, with no warning', async () => {
    await ended;
    const read = ['-nr', join(folder, CAPTURE), '-d', 'tcp.port==5000,gsm_ipa'];
    const tshark = (...options) => execFileSync('tshark', [...read, ...options], { encoding: 'utf8', stdio: 'pipe' });
    expect(tshark('-Y', '_ws.malformed || data')).toBe('');
    // TCP has warnings of its own, such as for the reset that follows a kill.
    const warnings = tshark('-qz', 'expert,warn').match(/^ +\d+ .*/gm) ?? [];
    expect(warnings.filter((line) => !/ Sequence +TCP /.test(line))).toEqual([]);
    const seen = tshark();
    const names = ['Reset Acknowledge', 'Identity Request', 'Location Updating Accept', 'Location Updating Reject'];
    names.push('Paging', 'Assignment Request', 'Hold Acknowledge', 'Clear Request', 'IT', 'CRCX', 'MDCX', 'DLCX');
    expect(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(seen))).toEqual([]);
  });
});
