import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { decodeText } from '#config';
import { UsageError } from './usage-error.ts';

/** Enough for a chain of certificates with its key at the end. */
const LOOK_AT = 256 * 1024;

const KEYS = [
  /^\s*-{4,5} ?BEGIN [A-Z\d ]*KEY/m,
  // The signer's and the verifier's key of a signed note.
  /^\s*(PRIVATE\+KEY\+)?[^\s+]+\+[\da-f]{8}\+[\w+/]{44}\s*$/,
];
/** How an Ed25519 key begins in DER: the private, the public. */
const DER_KEY = /^(302e020100300506032b6570|302a300506032b6570)/;

/** By their looks alone, so that a damaged one is kept too. */
const SIGNED = {
  seal: /^\s*\{[^{}]*"sealedAt"\s*:/,
  checkpoint: /^\s*[^\n{]+\n\d+\s*\n[\w+/]{43}=\s*(\n|$)/,
};
type Signed = keyof typeof SIGNED;

/** What the file is, if it is one that cannot be made again. */
async function look(path: string): Promise<{ kind: Signed | 'key'; text: string } | undefined> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return undefined;
  const start = await buffer(createReadStream(path, { end: LOOK_AT })).catch((error: Error) => {
    throw new UsageError(`${path} cannot be read, and so is not overwritten: ${error.message}`);
  });
  const text = decodeText(start);
  if (KEYS.some((key) => key.test(text)) || DER_KEY.test(start.toString('hex', 0, 12))) return { kind: 'key', text };
  const kind = (['seal', 'checkpoint'] as const).find((kind) => SIGNED[kind].test(text));
  return kind && { kind, text };
}

/** The text of the seal, or the checkpoint, that a new one at this path would replace. */
export async function signedAt(path: string, kind: Signed): Promise<string | undefined> {
  const found = path === '-' ? undefined : await look(path);
  return found?.kind === kind ? found.text : undefined;
}

/** Throws for a key, a seal or a checkpoint. `agreed` is the text of one that the log has been held against. */
export async function refuseIfKept(path: string, agreed?: string): Promise<void> {
  const found = await look(path);
  if (found?.kind === 'key') throw new UsageError(`${path} is a key, and a key is never overwritten`);
  if (found && found.text !== agreed) {
    throw new UsageError(`${path} is a ${found.kind}, and only a later ${found.kind} of the same log may overwrite it`);
  }
}
