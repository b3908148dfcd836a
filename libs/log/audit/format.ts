import { z } from 'zod';
import { lineOf } from '#core/engine';
import type { Entry, Filter, Identity, Log } from './log.ts';

const HASH_MEMBER = /^,"hash":"([0-9a-f]{64})"\}$/;
const HASH_MEMBER_LENGTH = ',"hash":""}'.length + 64;

export const toLine = ({ body, hash }: Entry): string => `${lineOf(body, hash)}\n`;

export function fromLine(text: string, line: number): Entry {
  const hash = HASH_MEMBER.exec(text.slice(-HASH_MEMBER_LENGTH))?.[1];
  return hash ? { body: `${text.slice(0, -HASH_MEMBER_LENGTH)}}`, hash, line } : { body: text, hash: '', line };
}

/** The position that a row's text claims. */
export function claimedPosition(body: string): number | undefined {
  const digits = /^\{"position":([1-9]\d{0,14}),/.exec(body)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export const identity = z.object({ network: z.string(), kind: z.enum(['tetra', 'gsm']) });

const header = identity.extend({
  filtered: z.record(z.string(), z.unknown()),
  cut: z.object({ position: z.int(), since: z.int().min(0).max(8e15) }).optional(),
});

const inWords = (at?: number) => (at === undefined ? undefined : new Date(at).toISOString());

/** The first line of a filtered export. A full one has only rows, after its base if it has one. */
export function toHeader({ network, kind }: Identity, filter: Filter, { filtered: earlier, cut }: Log): string {
  const filtered = { ...filter, since: inWords(filter.since), until: inWords(filter.until), of: earlier };
  return `${JSON.stringify({ filtered, network, kind, cut: cut && { position: cut.position, since: cut.since } })}\n`;
}

export function fromHeader(text: string): z.infer<typeof header> | undefined {
  if (!text.startsWith('{"filtered":')) return undefined;
  try {
    return header.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
