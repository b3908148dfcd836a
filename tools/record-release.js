// node tools/record-release.js FOLDER, where FOLDER is a built checkout of a release.
// Runs that release's simulation, and keeps a few logs that between them show every way in which its events changed
// a state. test/release/stored-logs.test.ts holds every later `evolve` to them.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { brotliCompressSync } from 'node:zlib';
import { build } from 'esbuild';

const SEEDS = 120;
const TURNS = 200;

const folder = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
const outfile = resolve('dist/released-simulation.js');
const entryPoints = [`${folder}/test/simulation/simulate.ts`];
await build({ entryPoints, outfile, bundle: true, platform: 'node', format: 'esm', packages: 'external' });
const { simulate } = await import(outfile);
rmSync(outfile);

/** The members in which two states differ, whichever call they belong to. */
function changes(before, after, path = '') {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  if ([before, after].some((value) => typeof value !== 'object') || before.length !== after.length) return [path];
  const into = (key) => changes(before[key], after[key], Array.isArray(after) ? path : `${path}.${key}`);
  return path.split('.').length > 2 ? [path] : Object.keys({ ...before, ...after }).flatMap(into);
}

/** A log, the state after each of its rows, and where it first shows each feature. */
function fold(node) {
  const { rules, settings } = node.options;
  const latest = new Map();
  const features = new Map();
  const states = node.store.rows.map(({ row: { subscriber, event, at, position } }) => {
    if (subscriber === 'network') return null;
    const before = latest.get(subscriber) ?? rules.initial;
    const after = event.type === 'InputIgnored' ? before : rules.evolve(before, event, at);
    latest.set(subscriber, after);
    for (const change of ['', ...changes(before, after)]) {
      const feature = `${settings.kind} ${event.type}${change}`;
      if (!features.has(feature)) features.set(feature, position);
    }
    return after;
  });
  return { rows: node.store.rows, states, features };
}

const candidates = [];
for (let seed = 0; seed < SEEDS; seed++) {
  const { run } = await simulate(seed, { turns: TURNS });
  candidates.push(...[...run.scene.world.nodes.values()].map(fold));
}

const unseen = new Set(candidates.flatMap(({ features }) => [...features.keys()]));
const logs = [];
while (unseen.size > 0) {
  const offers = candidates.map((log) => {
    const news = [...log.features].filter(([feature]) => unseen.has(feature));
    let length = news.at(-1)?.[1] ?? 1;
    while (log.rows[length]?.row.decision) length++;
    return { log, news, length, worth: news.length / (length + 200) };
  });
  const { log, news, length } = offers.reduce((best, offer) => (offer.worth > best.worth ? offer : best));
  for (const [feature] of news) unseen.delete(feature);
  const rows = log.rows.slice(0, length);
  logs.push({ hash: rows.at(-1).hash, rows: rows.map(({ row }) => row), states: log.states.slice(0, length) });
  console.log(`${length} rows, for ${news.length} features`);
}
writeFileSync(`test/release/logs-${version}.json.br`, brotliCompressSync(JSON.stringify(logs)));
