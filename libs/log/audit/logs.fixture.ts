import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chain, GENESIS_HASH } from '#core/engine';
import { startFourSwmis, startSwmis, X } from '../../tetra/network/swmis.fixture.ts';
import { FileLog } from './file-log.ts';
import { toLine } from './format.ts';

export const folder = mkdtempSync(join(tmpdir(), 'swmi-audit-'));
afterAll(() => rmSync(folder, { recursive: true }));

let files = 0;
export function saved(content) {
  const path = join(folder, `${++files}.jsonl`);
  writeFileSync(path, Array.isArray(content) ? content.join('') : content);
  return path;
}

export const opened = (content) => FileLog.open(saved(content));

/** The lines of an export of these rows, with a chain that holds. */
export function linesOf(rows) {
  let hash = GENESIS_HASH;
  return rows.map((row) => {
    const stored = chain(hash, row);
    hash = stored.hash;
    return toLine(stored);
  });
}

export async function all(pages) {
  const items = [];
  for await (const page of pages) items.push(page);
  return items.flat();
}

const rowsOf = (net, network) => net.swmis[network].store.rows.map(({ body }) => JSON.parse(body));

/**
 * B holds A at 10 s and retrieves at 15 s; holds again at 20 s, and A hangs up at 27 s; calls C, holds at 30 s and
 * still holds at 40 s, when A calls nobody.
 */
export async function holdsInOneNetwork() {
  const net = await startSwmis();
  const [a, b, c] = await net.radios(X, X, X);
  const [ofB, ofA] = await b.call(a);
  const steps = [
    [10, () => b.hold(ofB)],
    [5, () => b.retrieve(ofB)],
    [5, () => b.hold(ofB)],
    [7, () => a.hangUp(ofA)],
    [3, () => b.holdCallsTo(c)],
    [10, () => a.dial({ subscriber: `${X}-9` })],
  ];
  for (const [seconds, step] of steps) await net.wait(seconds).then(step);
  const rows = rowsOf(net, X);
  const calls = rows.flatMap(({ event }) => (event.type === 'CallInitiated' ? event.call : []));
  const [A, B, C] = [a, b, c].map(({ subscriber }) => subscriber);
  return { rows, calls, A, B, C, second: (n) => rows[0].at + n * 1000 };
}

/** B, of Y, holds A, of X, for 4 s and then migrates to Z. There the call is held for 6 s more, unless Z refuses it. */
export async function heldCallMigrates(changes) {
  const { net, b, heldWithA } = await startFourSwmis(changes);
  await heldWithA();
  await net.wait(4);
  await b.migrate('232-3');
  await net.wait(6);
  for (const callId of b.held()) await b.retrieve(callId);
  const logs = Object.keys(net.swmis).map((network) => rowsOf(net, network));
  return { logs: logs.slice(0, 3), call: logs[1].find(({ event }) => event.call).event.call };
}
