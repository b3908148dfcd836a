// c2sp.org/tlog-checkpoint, in the envelope of c2sp.org/signed-note.
import { type KeyObject, sign, verify } from 'node:crypto';
import { UnfitInput } from '#log/audit';
import { hashText, type TreeHead } from '#log/tree';
import { keyId, originOf } from './keys.ts';

export interface Checkpoint extends TreeHead {
  origin: string;
  /** The signed note. */
  text: string;
}

export class BadSignature extends Error {}

const SIGNATURE_LINE = /^— ([^\s+]+) ([A-Za-z\d+/]{6,}={0,2})$/;

export function signCheckpoint(network: string, { size, root }: TreeHead, key: KeyObject): Checkpoint {
  const origin = originOf(network);
  const body = `${origin}\n${size}\n${root}\n`;
  const signature = Buffer.concat([Buffer.from(keyId(origin, key), 'hex'), sign(null, Buffer.from(body), key)]);
  return { origin, size, root, text: `${body}\n— ${origin} ${signature.toString('base64')}\n` };
}

/** Base64 has spare bits, so a signature that differs only in those is taken for an altered one. */
export function isSigned(message: string, signature: string, key: KeyObject, skip = 0): boolean {
  const bytes = Buffer.from(signature, 'base64');
  return bytes.toString('base64') === signature && verify(null, Buffer.from(message), key, bytes.subarray(skip));
}

function requireSigned(body: string, origin: string, lines: RegExpExecArray[], key: KeyObject): void {
  const id = keyId(origin, key);
  // The other lines may be witnesses'.
  const own = lines.flatMap(([, name, signature = '']) =>
    name === origin && Buffer.from(signature, 'base64').toString('hex', 0, 4) === id ? signature : [],
  );
  if (own.length === 0) throw new BadSignature(`The checkpoint has no signature by this key, whose ID is ${id}`);
  if (own.every((signature) => isSigned(body, signature, key, 4))) return;
  throw new BadSignature("The checkpoint's signature is wrong: it, the size or the root was altered");
}

/** Throws `UnfitInput` for what is no checkpoint, and `BadSignature` if a key is given that did not sign it. */
export function readCheckpoint(saved: string, key?: KeyObject): Checkpoint {
  const unfit = (reason: string) => new UnfitInput(`This is not a checkpoint as it was signed: ${reason}`);
  const text = `${saved.trim()}\n`;
  const split = text.indexOf('\n\n') + 1;
  const body = text.slice(0, split);
  const [origin = '', size = '', root = ''] = body.split('\n');
  if (split === 0) throw unfit('it lacks the empty line and the signature');
  if (/[^\P{Cc}\n]|\p{Cs}/u.test(text)) throw unfit('it has control characters');
  if (!/^(0|[1-9]\d{0,14})$/.test(size)) throw unfit('its second line is not a size');
  if (!hashText.safeParse(root).success) throw unfit('its third line is not a root hash');
  const lines = text.slice(split + 1, -1).split('\n');
  const signatures = lines.flatMap((line) => [SIGNATURE_LINE.exec(line)].filter((match) => match !== null));
  if (signatures.length < lines.length) throw unfit('a signature line is not "— NAME SIGNATURE", with an em dash');
  if (key) requireSigned(body, origin, signatures, key);
  return { origin, size: Number(size), root, text };
}
