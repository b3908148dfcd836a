// Jest runs this once, before any suite.
import { spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp({ rootDir }) {
  const folder = (process.env.SWMI_TEST_RUN = mkdtempSync(join(tmpdir(), 'swmi-test-')));
  // Detached, so that Ctrl-C does not end it before it has swept.
  globalThis.sweeper = spawn(process.execPath, [join(rootDir, 'test/support/run/sweeper.js'), folder], {
    stdio: ['pipe', 'ignore', 'inherit'],
    detached: true,
  });
}
