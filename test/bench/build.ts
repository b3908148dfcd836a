import { execFile } from 'node:child_process';
import { mkdir, symlink } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const MAIN = 'dist/apps/cli/main.js';
const run = promisify(execFile);

/** A built `swmi`. */
export interface Build {
  name: string;
  main: string;
  /** Whether it can pack and expire its log, and sign checkpoints. */
  keepsLog: boolean;
}

export const OURS: Build = { name: 'this tree', main: join(ROOT, MAIN), keepsLog: true };

/** The short name of a commit. Throws if the clone has none such. */
export const findCommit = (commit: string): Promise<string> =>
  run('git', ['rev-parse', '--verify', '--short=7', '--end-of-options', `${commit}^{commit}`], { cwd: ROOT }).then(
    ({ stdout }) => stdout.trim(),
    () => Promise.reject(new Error(`--against: this clone has no commit ${commit}`)),
  );

/** Builds a commit by its own script, on this clone's node_modules, so that the two differ in their source alone. */
export async function buildCommit(name: string, within: string): Promise<Build> {
  const cwd = resolve(within, name);
  await mkdir(cwd);
  await run('git', ['archive', '--output', join(cwd, 'source.tar'), name], { cwd: ROOT });
  await run('tar', ['-xf', 'source.tar'], { cwd });
  await symlink(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
  await run('npm', ['run', 'build'], { cwd });
  const main = join(cwd, MAIN);
  const { stdout: help } = await run(process.execPath, [main, '--help']);
  return { name, main, keepsLog: /^ +log\b/m.test(help) };
}
