import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject, sign, verify } from 'node:crypto';
import { z } from 'zod';
import { check, formatComplaint } from '#config';
import { type Head, UnfitInput } from './log.ts';

const schema = z.strictObject({
  version: z.literal(1),
  network: z.string().regex(/^\S+$/),
  position: z.int().min(1),
  hash: z.string().regex(/^[0-9a-f]{64}$/),
  sealedAt: z.iso.datetime(),
  signature: z.base64(),
});

/** A signed statement of how far a log went, and with what hash. */
export type Seal = z.infer<typeof schema>;

const statement = ({ version, network, position, hash, sealedAt }: Omit<Seal, 'signature'>) =>
  Buffer.from(`swmi-seal ${version} ${network} ${position} ${hash} ${sealedAt}`);

/** Both in PEM, as OpenSSL writes them. */
export const newKeys = (): { privateKey: string; publicKey: string } =>
  generateKeyPairSync('ed25519', {
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    publicKeyEncoding: { type: 'spki', format: 'pem' },
  });

export function readKey(type: 'private' | 'public', pem: string): KeyObject {
  let key: KeyObject | undefined;
  try {
    const lines = pem.trim().replace(/\s*[\r\n]\s*/g, '\n');
    key = type === 'private' ? createPrivateKey(lines) : createPublicKey(lines);
  } catch {
    // OpenSSL's own words, "DECODER routines::unsupported", help nobody.
  }
  if (key?.asymmetricKeyType !== 'ed25519') throw new UnfitInput(`The key is not an Ed25519 ${type} key in PEM`);
  return key;
}

export function makeSeal(network: string, { position, hash }: Head, key: KeyObject, now = new Date()): Seal {
  const unsigned = { version: 1 as const, network, position, hash, sealedAt: now.toISOString() };
  return { ...unsigned, signature: sign(null, statement(unsigned), key).toString('base64') };
}

/** What a seal says, whoever signed it. */
export function parseSeal(text: string): Seal {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new UnfitInput('The seal is not JSON');
  }
  const result = check(schema, json);
  if (result.complaints) {
    throw new UnfitInput(`The seal is not as it was written: ${result.complaints.map(formatComplaint).join('; ')}`);
  }
  return result.data;
}

/** Throws unless the holder of the key signed exactly this. */
export function readSeal(text: string, key: KeyObject): Seal {
  const seal = parseSeal(text);
  if (!verify(null, statement(seal), key, Buffer.from(seal.signature, 'base64'))) {
    throw new Error('The seal was altered, or was not signed with this key');
  }
  return seal;
}
