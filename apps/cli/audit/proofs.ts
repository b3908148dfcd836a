import type { Config } from '#config';
import { readSubscriber } from '#core/networks';
import { type Checkpoint, contradiction, LastSigned, originOf, prove, readCheckpoint } from '#log/proof';
import { signCheckpoint, type Signed, verifierKey } from '#log/proof';
import type { Database } from '#log/store';
import { noteHandedOut, StoredTree } from '#log/tree';
import { readConfig } from '../config-option.ts';
import { counted } from '../counted.ts';
import { signedAt } from '../kept-files.ts';
import { withProgress } from '../progress.ts';
import type { PeriodOptions } from '../time-options.ts';
import { Times } from '../times.ts';
import { UsageError } from '../usage-error.ts';
import { withDatabase } from '../with-database.ts';
import type { SourceOptions } from './options.ts';
import { type OutOptions, report, writeOut } from './output.ts';
import { callName } from './sources.ts';
import { checkpointsIn, privateKeyIn, publicKeyIn } from './trust.ts';

type SigningOptions = OutOptions & { key?: string };

/** Signs the log as it stands, if it extends each of the checkpoints, which are given by their files. */
async function withSigned(
  options: SigningOptions,
  config: Config,
  earlier: Map<string, Checkpoint>,
  work: (database: Database, signed: Signed) => Promise<void>,
): Promise<void> {
  const path = options.key ?? config.audit?.key;
  if (path === undefined) throw new UsageError('give --key, or set audit.key in the configuration');
  const key = await privateKeyIn(path);
  const lastSigned = new LastSigned(config, key);
  await withDatabase(config, async (database) => {
    const network = (await database.log.settings())?.network;
    if (network === undefined) throw new Error('The log is empty');
    const ofNode = await lastSigned.read().catch(() => undefined);
    const stored = new StoredTree(database.sql);
    const tree = await withProgress('Hashing', (onProgress) => stored.grow(onProgress));
    for (const [file, checkpoint] of earlier) {
      const isOwn = checkpoint.origin === originOf(network);
      const reason = isOwn ? await contradiction(tree, checkpoint) : `that is of ${checkpoint.origin}`;
      if (reason) throw new Error(`The log does not extend the checkpoint in ${file}: ${reason}. Nothing was written.`);
    }
    const fork = ofNode && (await contradiction(tree, ofNode).catch(() => undefined));
    if (fork) console.error(`Warning: this contradicts the node's last checkpoint, in ${lastSigned.path}: ${fork}.`);
    await work(database, { tree, checkpoint: signCheckpoint(network, tree, key), key });
  });
}

export async function checkpoint(options: SigningOptions): Promise<void> {
  const config = await readConfig(options);
  const earlier = new Map<string, Checkpoint>();
  const replaced = await signedAt(options.out, 'checkpoint');
  try {
    // Its key does not matter: that may have been changed since.
    if (replaced !== undefined) earlier.set(options.out, readCheckpoint(replaced));
  } catch (error) {
    throw new UsageError(`${options.out} is not overwritten. ${(error as Error).message}`);
  }
  await withSigned(options, config, earlier, async ({ sql }, { checkpoint: { origin, size, root, text }, key }) => {
    await noteHandedOut(sql, size);
    await writeOut(options, [text], replaced);
    const result = { file: options.out, origin, size, root, verifierKey: verifierKey(origin, key) };
    report(options, result, `Signed ${origin} at ${counted(size, 'row')}. Its verifier key is ${result.verifierKey}`);
  });
}

type ProveOptions = SigningOptions & PeriodOptions & { subscriber?: string; call?: string; checkpoint?: string[] };

export async function proveRows(options: ProveOptions): Promise<void> {
  if (options.subscriber === undefined && options.call === undefined)
    throw new UsageError('give --subscriber or --call');
  const config = await readConfig(options);
  const subscriber = options.subscriber === undefined ? undefined : readSubscriber(options.subscriber, config);
  const period = new Times(options.zone ?? config.timeZone).period(options);
  const earlier = await checkpointsIn(options.checkpoint);
  const sizes = [...earlier.values()].map(({ size }) => size);
  const question = { subscriber, call: callName(options.call), ...period, earlier: sizes };
  await withSigned(options, config, earlier, async (database, signed) => {
    const rows = await withProgress('Proving', async (onProgress) => {
      const { count, chunks } = await prove(database, signed, question, onProgress);
      await writeOut(options, chunks);
      return count;
    });
    const { origin, size } = signed.checkpoint;
    const result = { file: options.out, rows, size, verifierKey: verifierKey(origin, signed.key) };
    report(options, result, `Wrote a proof of ${counted(rows, 'row')} to ${options.out}, of the log's ${size}.`);
  });
}

export async function printVerifierKey(options: SourceOptions & { publicKey: string; network?: string }) {
  const network = options.network?.trim() ?? (await readConfig(options)).network;
  if (!/^\d+-\d+$/.test(network)) throw new UsageError('--network: expected MCC-MNC, such as 204-1337');
  const key = verifierKey(originOf(network), await publicKeyIn(options.publicKey));
  report(options, { verifierKey: key }, key);
}

export async function rebuildTree(options: SourceOptions): Promise<void> {
  const { size, root } = await withDatabase(await readConfig(options), ({ sql }) =>
    withProgress('Hashing', (onProgress) => new StoredTree(sql).rebuild(onProgress)),
  );
  report(options, { size, root }, `Rebuilt the tree of ${counted(size, 'row')}. Its root is ${root}`);
}
