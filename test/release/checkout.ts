import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { transformSync } from '@swc/core';

/** Release 0.1.0. */
export const RELEASED = '58593b0';

const ROOT = join(__dirname, '../..');
const run = promisify(execFile);

/** What the release's tsconfig.json asks of tsc, which takes many times as long. */
const jsc = {
  target: 'es2023',
  parser: { syntax: 'typescript', decorators: true },
  transform: { legacyDecorator: true, decoratorMetadata: true, verbatimModuleSyntax: true },
  rewriteRelativeImportExtensions: true,
};

function compile(folder) {
  for (const file of readdirSync(folder, { recursive: true })) {
    if (!/^(apps|libs)\/.*(?<!\.test|\.fixture)\.ts$/.test(file)) continue;
    const target = join(folder, 'dist', file.replace(/ts$/, 'js'));
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(target, transformSync(readFileSync(join(folder, file), 'utf8'), { jsc }).code);
  }
}

/** Builds the release from git's history, on this clone's node_modules: its command, and its rules for this process. */
export async function buildRelease() {
  const folder = mkdtempSync(join(tmpdir(), 'swmi-release-'));
  const inFolder = (command, ...args) => run(command, args, { cwd: folder });
  await run('git', ['archive', '--output', join(folder, 'release.tar'), RELEASED], { cwd: ROOT });
  await inFolder('tar', '-xf', 'release.tar');
  compile(folder);
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  await inFolder(process.execPath, 'tools/build-console.js');
  const asCommonJs = ['--bundle', '--platform=node', '--packages=external', '--outfile=networks.cjs'];
  await inFolder(join(ROOT, 'node_modules/.bin/esbuild'), 'dist/libs/networks/index.js', ...asCommonJs);
  return {
    folder,
    main: join(folder, 'dist/apps/cli/main.js'),
    networkKinds: jest.requireActual(join(folder, 'networks.cjs')).networkKinds,
    remove: () => rmSync(folder, { recursive: true }),
  };
}
