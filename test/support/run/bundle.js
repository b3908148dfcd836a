// Node spends two seconds on finding and compiling a server's modules, and the suites start hundreds of processes.
// So they run dist/ as one script, whose compiled code swmi.cjs keeps.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('../../..', import.meta.url));

/** Nest tries these, and does without them. */
const OPTIONAL = [
  ...['@nestjs/microservices', '@nestjs/websockets', '@nestjs/platform-express'],
  ...['@fastify/multipart', '@fastify/view', 'class-transformer', 'class-validator'],
];

/** Each module still finds the files that lie beside it, and what it requires is the bundle's own copy. */
const keepPlaces = {
  name: 'keep-places',
  setup(build) {
    build.onLoad({ filter: /\.[cm]?js$/, namespace: 'file' }, ({ path }) => ({
      contents: readFileSync(path, 'utf8')
        .replaceAll('createRequire(import.meta.url)(', 'require(')
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path)))
        .replaceAll(/(?<!(?:const|let|var|typeof) )\b__dirname\b/g, JSON.stringify(dirname(path))),
    }));
  },
};

/** A script cannot import, so Node's own modules are required. */
const requireBuiltins = {
  name: 'require-builtins',
  setup(build) {
    build.onResolve({ filter: /^(node:)?[a-z_/\d]+$/ }, ({ path, kind }) =>
      isBuiltin(path) && kind !== 'require-call' ? { path, namespace: 'builtin' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'builtin' }, ({ path }) => ({
      contents: `module.exports = require('${path}')`,
    }));
  },
};

/** ASCII is the quickest to read, and esbuild leaves other characters in regular expressions. */
const inAscii = (code) =>
  code.replaceAll(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);

function fingerprint() {
  const built = readdirSync(join(root, 'dist'), { recursive: true }).filter((name) => name.endsWith('.js'));
  const hash = createHash('sha1').update(root);
  for (const file of [...built.map((name) => `dist/${name}`), 'package-lock.json', 'test/support/run/bundle.js']) {
    hash.update(file).update(readFileSync(join(root, file)));
  }
  return hash.digest('hex');
}

async function writeScript(file, external) {
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [join(root, 'dist/apps/cli/main.js')],
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    keepNames: true,
    minifyWhitespace: true,
    lineLimit: 200,
    legalComments: 'none',
    external,
    supported: { 'dynamic-import': false },
    plugins: [keepPlaces, requireBuiltins],
    logLevel: 'error',
  });
  const code = inAscii(outputFiles[0].text.replace(/^#!.*/, ''));
  writeFileSync(file, `(async (require) => {'use strict';${code}})`);
}

const cache = join(root, 'node_modules/.cache/swmi-bundle');
const stamp = join(cache, fingerprint());

// Whenever dist/ has changed: the whole command, and a smaller one without the server.
if (!existsSync(stamp)) {
  rmSync(cache, { recursive: true, force: true });
  mkdirSync(cache, { recursive: true });
  await Promise.all([
    writeScript(join(cache, 'whole.js'), OPTIONAL),
    writeScript(join(cache, 'small.js'), [...OPTIONAL, '../server/index.js', '../lab/index.js']),
  ]);
  writeFileSync(stamp, '');
}
