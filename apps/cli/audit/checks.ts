// Holds a log or a proof against what the command was given to trust, and puts the verdict into words.
import { type Assurance, CHAIN_ONLY, type Log, notVerified, readSeal, type Seal } from '#log/audit';
import { readText } from '#config';
import { describeProof, openProof, verifyAgainst } from '#log/proof';
import { counted } from '../counted.ts';
import { UsageError } from '../usage-error.ts';
import type { SealOptions, TrustOptions } from './options.ts';
import { checkpointsIn, publicKeyIn, SMALL_FILE } from './trust.ts';

export interface Check {
  verdict: object;
  /** The verdict in sentences. */
  words: string[];
  /** Left out if the check failed. */
  assurance?: Assurance;
}

export async function sealOf({ seal, publicKey }: SealOptions): Promise<Seal | undefined> {
  if (seal === undefined && publicKey === undefined) return undefined;
  if (seal === undefined || publicKey === undefined) throw new UsageError('--seal and --public-key go together');
  return readSeal(await readText(seal, SMALL_FILE), await publicKeyIn(publicKey));
}

async function trustOf({ publicKey, checkpoint }: TrustOptions) {
  if (publicKey === undefined && checkpoint) {
    throw new UsageError('give --public-key: anyone can make a checkpoint that agrees with itself');
  }
  const key = publicKey === undefined ? undefined : await publicKeyIn(publicKey);
  return { key, checkpoints: [...(await checkpointsIn(checkpoint, key)).values()] };
}

export async function checkProof(path: string, options: TrustOptions): Promise<Check & { log: Log }> {
  if (options.seal !== undefined) throw new UsageError('a proof is held against --checkpoint, and not against a seal');
  const { verdict, log } = await openProof(path, await trustOf(options));
  const words = describeProof(verdict);
  if (!verdict.valid) return { log, verdict, words };
  const assurance: Assurance = verdict.signed
    ? { checked: 'signature', notice: words }
    : notVerified('anyone can make a proof that agrees with itself. To check its signature, give --public-key');
  return { log, verdict, words, assurance };
}

/** Reads the seal and the checkpoints at once, so that a bad one is refused before any log is opened. */
export async function logChecker(options: TrustOptions & { file?: string[] }): Promise<(log: Log) => Promise<Check>> {
  if (options.publicKey !== undefined && options.seal === undefined && !options.checkpoint) {
    const unfit = options.file
      ? `${options.file.join(' or ')} is not a proof, or is cut off or missing. For a log, `
      : '';
    throw new UsageError(`${unfit}--seal and --public-key go together, as do --checkpoint and --public-key`);
  }
  const { checkpoints } = await trustOf(options);
  const sealed = options.seal === undefined ? undefined : await sealOf(options);
  const sizes = checkpoints.map(({ size }) => size);

  return async (log) => {
    const verdict = await verifyAgainst(log, checkpoints, sealed);
    if (!verdict.whole) return { verdict, words: [`${verdict.message}.`] };
    const cut = verdict.expired?.position ?? 0;
    const base = cut > 0 ? ` after its base at position ${cut}` : '';
    const sentences = [
      `The log is whole: ${counted(verdict.position - cut, 'row')}${base}, ending in hash ${verdict.hash}.`,
      ...(sealed ? [`It agrees with the seal of ${sealed.sealedAt}, up to position ${sealed.position}.`] : []),
      ...sizes.map((size) => `It extends the checkpoint of ${counted(size, 'row')}.`),
    ];
    const signedUpTo = Math.max(sealed?.position ?? 0, ...sizes);
    const rest =
      signedUpTo > 0
        ? `After position ${signedUpTo} there is only the hash chain.`
        : 'That is by its hash chain alone.';
    return {
      verdict: { ...verdict, sealedPosition: sealed?.position, extends: options.checkpoint && sizes },
      words: [sentences.join(' ')],
      assurance:
        signedUpTo >= verdict.position
          ? { checked: 'signature', notice: sentences }
          : { checked: 'chain', notice: [...sentences, `${rest} ${CHAIN_ONLY}`] },
    };
  };
}
