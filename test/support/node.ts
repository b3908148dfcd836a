import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { useDatabases } from './database.ts';
import { oncePerRun } from './once.ts';
import { freePort } from './port.ts';
import { until } from './until.ts';

export { freePort, until };

/** The command as it is shipped. */
const SHIPPED = join(__dirname, '../../dist/apps/cli/main.js');

/** The same code as one script, which starts several times as fast. The long suites run the shipped files. */
export const MAIN = /\.long\.test\.ts$/.test(expect.getState().testPath) ? SHIPPED : join(__dirname, 'run/swmi.cjs');

const bundle = () => promisify(execFile)(process.execPath, [join(__dirname, 'run/bundle.js')]);
if (MAIN !== SHIPPED) beforeAll(() => oncePerRun('command', bundle));

/** By name. `site-1` to `site-3` are stations; each of the others has the role that is its name. */
export const TOKENS = Object.fromEntries(
  ['site-1', 'site-2', 'site-3', 'viewer', 'auditor', 'operator'].map((name) => [name, `${name}-token-0123456789`]),
);

/** Runs the built command to its end: `{ status, stdout, stderr }`. */
export const swmi = (args, { main = MAIN, ...options } = {}) =>
  new Promise((resolve) =>
    execFile(
      process.execPath,
      [main, ...args],
      { timeout: 50_000, maxBuffer: 1 << 28, ...options },
      (error, stdout, stderr) => resolve({ status: error ? error.code : 0, stdout, stderr }),
    ),
  );

/** The built command, left running. */
export function launch(args, { main = MAIN, ...options } = {}) {
  const child = spawn(process.execPath, [main, ...args], { stdio: ['ignore', 'pipe', 'pipe'], ...options });
  const exited = once(child, 'close').then(([status, signal]) => status ?? signal);
  const running = {
    child,
    /** Standard output and error so far. */
    output: '',
    exited,
    /** Resolves to the exit status, or to the signal that killed it. */
    stop(signal = 'SIGTERM') {
      child.kill(signal);
      child.kill('SIGCONT');
      return exited;
    },
    /** The first match in the output. Rejects at once if the command has ended without one. */
    async printed(pattern) {
      let ended = false;
      void exited.then(() => (ended = true));
      await until(() => ended || pattern.test(running.output), 50_000).catch(() => undefined);
      const match = pattern.exec(running.output);
      if (!match) throw new Error(`swmi ${args[0]} did not print ${pattern}:\n${running.output}`);
      return match;
    },
  };
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (data) => (running.output += data));
  return running;
}

/** `api('PUT', path, { body, as })` gives `{ status, headers, body }`. `as` is a token's name, or null for none. */
export const apiAt =
  (url) =>
  async (method, path, { body, as = 'operator', headers = {} } = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { ...(as && { authorization: `Bearer ${TOKENS[as] ?? as}` }), ...headers },
      body: typeof body === 'object' && !Buffer.isBuffer(body) ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const json = text !== '' && /json(;|$)/.test(response.headers.get('content-type'));
    return { status: response.status, headers: response.headers, body: json ? JSON.parse(text) : text };
  };

/**
 * Call it at the top of a suite. It returns `serve(keys, { ready, env, main })`, which starts `swmi serve` on a fresh database,
 * with these keys over a small configuration. `serve(node.config)` starts a stopped node again. All end with the suite.
 */
export function useNodes() {
  const started = [];
  const folder = mkdtempSync(join(tmpdir(), 'swmi-nodes-'));
  afterAll(async () => {
    await Promise.all(started.map((node) => node.stop()));
    rmSync(folder, { recursive: true, force: true });
  });
  const freshDatabase = useDatabases();
  let files = 0;

  return async (keys = {}, { ready = true, env, main = MAIN } = {}) => {
    const config = {
      network: '204-1337',
      listen: `127.0.0.1:${await freePort()}`,
      database: 'database' in keys ? keys.database : await freshDatabase.forNode(),
      tokens: Object.entries(TOKENS).map(([name, token]) => ({
        name,
        role: name.startsWith('site') ? 'station' : name,
        token,
      })),
      areas: [{ id: 1 }, { id: 2 }],
      ...keys,
    };
    const configFile = join(folder, `node-${++files}.json`);
    writeFileSync(configFile, JSON.stringify(config));
    const node = launch(['serve', '--config', configFile], { main, env: { ...process.env, ...env } });
    started.push(node);
    const [, url] = await node.printed(/"url":"([^"]+)"/);
    if (ready) await node.printed(/This node is the writer/);
    return Object.assign(node, { url, config, configFile, api: apiAt(url) });
  };
}
