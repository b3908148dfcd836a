// Keys as c2sp.org/signed-note names them.
import { createPublicKey, hash, type KeyObject } from 'node:crypto';
import { readKey, UnfitInput } from '#log/audit';

const ED25519 = 1;
const VERIFIER_KEY = /^([^\s+]+)\+[\da-f]{8}\+([A-Za-z\d+/]{44})$/;

/** The first line of a network's checkpoints, and the name of the key that signs them. */
export const originOf = (network: string): string => `swmi/${network}`;

function encoded(key: KeyObject): Buffer {
  const { x = '' } = key.export({ format: 'jwk' });
  return Buffer.concat([Buffer.of(ED25519), Buffer.from(x, 'base64url')]);
}

/** In hex. Either half of a key pair gives it. */
export const keyId = (name: string, key: KeyObject): string =>
  hash('sha256', Buffer.concat([Buffer.from(`${name}\n`), encoded(key)])).slice(0, 8);

/** The public key in the form that witnesses and Go's `note` package take. */
export const verifierKey = (name: string, key: KeyObject): string =>
  `${name}+${keyId(name, key)}+${encoded(key).toString('base64')}`;

/** From PEM, or from a verifier key. */
export function readPublicKey(text: string): KeyObject {
  const [, name, bytes = ''] = VERIFIER_KEY.exec(text.trim()) ?? [];
  if (name === undefined) return readKey('public', text);
  const x = Buffer.from(bytes, 'base64').toString('base64url', 1);
  const key = createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } });
  if (verifierKey(name, key) === text.trim()) return key;
  throw new UnfitInput('The verifier key is not an Ed25519 key, or was altered: its ID does not fit the rest');
}
