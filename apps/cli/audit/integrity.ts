import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { FileLog, makeSeal, newKeys, parseSeal, readSeal, restoreInto, type Seal, verify } from '#log/audit';
import { readText } from '#config';
import { describeProof, isProof, openProof, verifyAgainst } from '#log/proof';
import { type Database, rebuildProjections } from '#log/store';
import { networkKinds } from '#core/networks';
import { readConfig } from '../config-option.ts';
import { counted } from '../counted.ts';
import { signedAt } from '../kept-files.ts';
import { withProgress } from '../progress.ts';
import { UsageError } from '../usage-error.ts';
import { withDatabase } from '../with-database.ts';
import type { SealOptions, SourceOptions } from './options.ts';
import { type OutOptions, report, writeOut } from './output.ts';
import { Sources } from './sources.ts';
import { checkpointsIn, privateKeyIn, publicKeyIn, SMALL_FILE } from './trust.ts';

type VerifyOptions = SourceOptions & SealOptions & { checkpoint?: string[] };

async function sealOf({ seal, publicKey }: SealOptions): Promise<Seal | undefined> {
  if (seal === undefined && publicKey === undefined) return undefined;
  if (seal === undefined || publicKey === undefined) throw new UsageError('--seal and --public-key go together');
  return readSeal(await readText(seal, SMALL_FILE), await publicKeyIn(publicKey));
}

async function trustOf({ publicKey, checkpoint }: VerifyOptions, what: string) {
  if (publicKey === undefined)
    throw new UsageError(`give --public-key: anyone can make ${what} that agrees with itself`);
  const key = await publicKeyIn(publicKey);
  return { key, checkpoints: [...(await checkpointsIn(checkpoint, key)).values()] };
}

async function verifyProof(path: string, options: VerifyOptions): Promise<void> {
  if (options.config !== undefined || options.file?.length !== 1) throw new UsageError('give a proof by itself');
  if (options.seal !== undefined) throw new UsageError('a proof is held against --checkpoint, and not against a seal');
  const { verdict } = await openProof(path, await trustOf(options, 'a proof'));
  if (!verdict.valid) process.exitCode = 1;
  if (options.json) console.log(JSON.stringify(verdict));
  else for (const sentence of describeProof(verdict)) report(options, verdict, sentence);
}

export async function verifyLog(options: VerifyOptions): Promise<void> {
  const [path] = options.file ?? [];
  if (path !== undefined && (await isProof(path))) return verifyProof(path, options);
  if (options.publicKey !== undefined && options.seal === undefined && !options.checkpoint) {
    const unfit = path === undefined ? '' : `${path} is not a proof, or is cut off or missing. For a log, `;
    throw new UsageError(`${unfit}--seal and --public-key go together, as do --checkpoint and --public-key`);
  }
  const { checkpoints = [] } = options.checkpoint ? await trustOf(options, 'a checkpoint') : {};
  const sealed = options.seal === undefined ? undefined : await sealOf(options);
  const sources = await Sources.read(options);
  const verdict = await sources.onLog('Verifying', (log) => verifyAgainst(log, checkpoints, sealed));
  if (!verdict.whole) {
    process.exitCode = 1;
    return report(options, verdict, `${verdict.message}.`);
  }
  const note = sealed ? ` It agrees with the seal of ${sealed.sealedAt}, up to position ${sealed.position}.` : '';
  const words = `The log is whole: ${counted(verdict.position, 'row')}, ending in hash ${verdict.hash}.${note}`;
  const sizes = checkpoints.map(({ size }) => size);
  const held = sizes.map((size) => ` It extends the checkpoint of ${counted(size, 'row')}.`).join('');
  report(options, { ...verdict, sealedPosition: sealed?.position, extends: options.checkpoint && sizes }, words + held);
}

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
