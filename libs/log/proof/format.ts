import { createHash, type KeyObject, sign } from 'node:crypto';
import { z } from 'zod';
import { hashText } from '#log/tree';
import type { Checkpoint } from './checkpoint.ts';

/** No tree has 2^53 leaves, and a consistency proof is at most one hash longer than a path. */
const path = z.array(hashText).max(54);
const name = z.string().regex(/^[^\s\p{C}]{1,200}$/u, 'expected a name');
const time = z.string().refine((text) => new Date(text).toJSON() === text, 'expected a time in UTC');

/** What the key's holder says that the proof is. The paths show none of this, so it has a signature of its own. */
const statement = z.strictObject({
  version: z.literal(1),
  network: name,
  kind: z.enum(['tetra', 'gsm']),
  subscriber: name.optional(),
  call: name.optional(),
  since: time.optional(),
  until: time.optional(),
  /** The last position that has expired. */
  expired: z.int().min(1).optional(),
  rows: z.int().min(1),
  /** See `Positions`. */
  positions: hashText,
  /** Consistency proofs, from earlier sizes of the tree. */
  earlier: z.array(z.strictObject({ size: z.int().min(1), path })),
});
export type Statement = z.infer<typeof statement>;

export const header = z.strictObject({
  proof: statement
    .extend({ checkpoint: z.string().max(16_384), signature: z.base64() })
    .refine(({ subscriber, call }) => !subscriber !== !call, 'expected either a subscriber or a call'),
});
export type Header = z.infer<typeof header>['proof'];

export const line = z.strictObject({
  row: z.string().regex(/^[^\n\p{Cs}]*$/u, 'expected one line of text'),
  salt: z.string().regex(/^[A-Za-z\d+/]{21}[AQgw]==$/, 'expected 16 bytes in base64'),
  path,
});

/** It has spaces and one line, so it cannot be taken for a checkpoint, nor by its first word for a seal. */
export function signedText({ origin, size, root }: Checkpoint, said: Statement): string {
  const { version, network, kind, subscriber, call, since, until, expired, rows, positions } = said;
  const earlier = said.earlier.map(({ size, path }) => [size, ...path]);
  const facts = [origin, size, root, network, kind, subscriber, call, since, until, expired, rows, positions, earlier];
  return `swmi-proof ${version} ${JSON.stringify(facts)}`;
}

export function toHeader(checkpoint: Checkpoint, said: Statement, key: KeyObject): string {
  const signature = sign(null, Buffer.from(signedText(checkpoint, said)), key).toString('base64');
  return `${JSON.stringify({ proof: { checkpoint: checkpoint.text, ...said, signature } })}\n`;
}

/** The SHA-256 of the rows' positions, each on a line. */
export class Positions {
  readonly #hash = createHash('sha256');

  add(position: number): void {
    this.#hash.update(`${position}\n`);
  }

  digest(): string {
    return this.#hash.digest('base64');
  }
}
