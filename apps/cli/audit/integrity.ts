import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { FileLog, makeSeal, newKeys, parseSeal, restoreInto, type Seal, verify } from '#log/audit';
import { Expired } from '#log/entries';
import { type Database, rebuildProjections } from '#log/store';
import { networkKinds } from '#core/networks';
import { readConfig } from '../config-option.ts';
import { counted } from '../counted.ts';
import { signedAt } from '../kept-files.ts';
import { withProgress } from '../progress.ts';
import { UsageError } from '../usage-error.ts';
import { withDatabase } from '../with-database.ts';
import { sealOf } from './checks.ts';
import type { SealOptions, SourceOptions } from './options.ts';
import { type OutOptions, report, writeOut } from './output.ts';
import { Sources } from './sources.ts';
import { privateKeyIn } from './trust.ts';

export async function keygen(options: { out: string; json?: boolean }): Promise<void> {
  const files = { privateKey: options.out, publicKey: `${options.out}.pub` };
  const taken = Object.values(files).find((path) => existsSync(path));
  if (taken) throw new UsageError(`${taken} exists, and a key is never overwritten`);
  const keys = newKeys();
  await writeFile(files.privateKey, keys.privateKey, { flag: 'wx', mode: 0o600 });
  await writeFile(files.publicKey, keys.publicKey, { flag: 'wx' });
  report(options, files, `Wrote the private key to ${files.privateKey} and the public key to ${files.publicKey}.`);
}

/** The seal that a new one would replace. Its key does not matter: it may have been changed since. */
async function earlierSeal(path: string): Promise<{ text?: string; head?: Seal }> {
  const text = await signedAt(path, 'seal');
  try {
    return text === undefined ? {} : { text, head: parseSeal(text) };
  } catch (error) {
    throw new UsageError(`${path} is not overwritten. ${(error as Error).message}`);
  }
}

export async function seal(options: OutOptions & { key: string }): Promise<void> {
  const key = await privateKeyIn(options.key);
  const sources = await Sources.read(options);
  const earlier = await earlierSeal(options.out);
  const made = await sources.onLog('Verifying', async (log) => {
    if (log.base && earlier.head && earlier.head.position < log.base.position) {
      const what = `The seal in ${options.out} is of rows that have expired, so it was kept. Seal to another file`;
      throw new Expired(log.base, what);
    }
    const verdict = await verify(log, earlier.head);
    const kept = earlier.head ? `, and the seal in ${options.out} was kept` : '';
    if (!verdict.whole) throw new Error(`${verdict.message}. It was not sealed${kept}.`);
    return makeSeal((await log.identity()).network, verdict, key);
  });
  await writeOut(options, [`${JSON.stringify(made, null, 2)}\n`], earlier.text);
  const words = `Sealed ${made.network} at position ${made.position}. Keep the seal away from the log.`;
  report(options, made, words);
}

export async function restore(options: SourceOptions & SealOptions): Promise<void> {
  const [path, another] = options.file ?? [];
  if (path === undefined || another !== undefined) throw new UsageError('give one --file to restore');
  const sealed = await sealOf(options);
  const config = await readConfig(options);
  const { network, kind } = await (await FileLog.open(path)).identity();
  if (network !== config.network || kind !== config.kind) {
    throw new UsageError(
      `${path} is the log of ${kind} network ${network}, not of ${config.kind} network ${config.network}`,
    );
  }
  const fill = async (database: Database) => {
    const rows = await withProgress('Restoring', async (onProgress) =>
      restoreInto(database, await FileLog.open(path, onProgress), sealed),
    );
    await withProgress('Projecting', (onProgress) =>
      rebuildProjections(database, networkKinds[kind].rules, { onProgress }),
    );
    report(options, { network, rows }, `Restored ${counted(rows, 'row')} of ${network}, and rebuilt the projections.`);
  };
  await withDatabase(config, fill, { mustExist: false });
}
