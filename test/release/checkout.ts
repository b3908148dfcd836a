import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Release 0.1.0. */
export const RELEASED = '58593b0';

const ROOT = join(__dirname, '../..');
const run = promisify(execFile);

/** Builds the release from git's history, on this clone's node_modules: its command, and its rules for this process. */
export async function buildRelease() {
  const folder = mkdtempSync(join(tmpdir(), 'swmi-release-'));
  const inFolder = (command, ...args) => run(command, args, { cwd: folder });
  await run('git', ['archive', '--output', join(folder, 'release.tar'), RELEASED], { cwd: ROOT });
  await inFolder('tar', '-xf', 'release.tar');
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  await inFolder('npx', 'tsc', '--noCheck', '--declaration', 'false');
  await inFolder('node', 'tools/build-console.js');
  const asCommonJs = ['--bundle', '--platform=node', '--packages=external', '--outfile=networks.cjs'];
  await inFolder('npx', 'esbuild', 'dist/libs/networks/index.js', ...asCommonJs);
  return {
    folder,
    main: join(folder, 'dist/apps/cli/main.js'),
    networkKinds: jest.requireActual(join(folder, 'networks.cjs')).networkKinds,
    remove: () => rmSync(folder, { recursive: true }),
  };
}
