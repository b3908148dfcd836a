import { writeFile } from 'node:fs/promises';
import { configFrom, settingsOf } from '#config';
import { chain, GENESIS_HASH, NETWORK_STREAM, type Row, ROW_VERSION, type StoredRow } from '#core/engine';
import { packLog, restoreLog } from '#log/store';
import { agree } from '../crowd.ts';
import { type Figure, number } from '../figure.ts';
import type { Part } from '../rig.ts';
import { MB } from '../swmi.ts';

const NETWORK = '204-1337';
const PROVED = `${NETWORK}-1`;
const PAGE = 2000;

/** Rows with the shape and size of a hold. Those of one subscriber lie as far apart as can be, which costs the most. */
function* madeUp(rows: number, apart: number): Generator<StoredRow[]> {
  const settings = settingsOf(configFrom({ network: NETWORK }));
  const start = Date.now() - rows;
  let hash = GENESIS_HASH;
  let page: StoredRow[] = [];
  for (let position = 1; position <= rows; position++) {
    const ssi = position % apart === 0 ? 1 : 2 + ((position * 7919) % 1_000_000);
    const [subscriber, call, at] = [`${NETWORK}-${ssi}`, `${NETWORK}.${(position * 31) % rows}`, start + position];
    const air = { station: `site-${ssi % 500}`, hex: (position * 104_729).toString(16), bits: 56 };
    const to = { network: NETWORK, subscriber: `${NETWORK}-${ssi + 1}` };
    const held = {
      subscriber,
      event: { type: 'CallHeld', call, callTimeout: 0, due: at + 1_800_000 },
      input: { kind: 'air', ...air, seq: position, area: 1 },
      air,
      mail: [{ to, message: { pdu: 'ISI-INFO', call, leg: call, holding: true, mayTalk: false } }],
      previous: ssi === 1 ? position - apart : 0,
    };
    const configured = { subscriber: NETWORK_STREAM, event: { type: 'NetworkConfigured', settings } };
    const stored = chain(hash, { position, at, version: ROW_VERSION, ...(position > 1 ? held : configured) } as Row);
    hash = stored.hash;
    if (page.push(stored) < PAGE && position < rows) continue;
    yield page;
    page = [];
  }
}

/** The commands are timed from their start to their exit, before the log is packed and after. */
export const proofs: Part = async function* (rig) {
  const { rows } = rig.sizes;
  const apart = Math.max(2, Math.floor(rows / 1000));
  const database = await rig.database();
  await restoreLog(database, madeUp(rows, apart));
  await database.sql`analyze log`;
  const [config, key, note, proof] = [rig.file('proofs.json'), rig.file('key'), rig.file('note'), rig.file('proof')];
  await writeFile(config, JSON.stringify({ network: NETWORK, database: database.url, audit: { key } }));
  const audit = async (...args: string[]) => {
    const ending = await rig.command('audit', ...args, '--json');
    return { ...ending, ...(JSON.parse(ending.stdout) as { size: number; rows: number }) };
  };
  await audit('keygen', '--out', key);

  const built = await audit('rebuild-tree', '--config', config);
  agree('leaves', rows, built.size);
  yield { measure: `Building the tree of ${number(rows)} rows`, value: rows / built.seconds, unit: 'rows/s' };
  yield { measure: 'Building the tree: peak memory', value: built.peak / MB, unit: 'MB' };
  const [table] = await database.sql<{ bytes: number }[]>`select pg_total_relation_size('log_tree') as bytes`;
  yield { measure: 'The tree on disk', value: Number(table?.bytes) / rows, unit: 'bytes a row', target: { under: 10 } };

  async function* timed(state: string): AsyncGenerator<Figure> {
    const { seconds } = await audit('checkpoint', '--config', config, '--out', note);
    yield { measure: `A checkpoint, ${state}`, value: seconds, unit: 's', target: { under: 1 } };
    const made = await audit('prove', '--config', config, '--subscriber', PROVED, '--out', proof);
    const checked = await audit('verify', '--file', proof, '--public-key', `${key}.pub`, '--checkpoint', note);
    agree('proved rows', Math.floor(rows / apart), checked.rows);
    const measure = `A proof of ${number(made.rows)} rows, ${state}`;
    yield { measure, value: made.seconds, unit: 's', target: { under: 5 } };
    yield { measure: `${measure}: peak memory`, value: made.peak / MB, unit: 'MB', target: { under: 300 } };
    yield { measure: `${measure}: verifying it`, value: checked.seconds, unit: 's' };
  }
  yield* timed('not packed');
  await packLog(database, rows);
  yield* timed('packed');
};
