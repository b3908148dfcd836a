import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { IdentifierChange, Settings, Snapshot } from '#core/engine';
import type { Cut } from '#log/entries';
import { type Carried, type ExpiredMark, key } from '#log/projections';
import type { SavedCall } from '#log/records';
import type { TreeBase } from '#log/tree';

// A base is lines of JSON, the same in a database and in an export. After the first, they are in the order of their keys.

/** The first line. */
export interface Base extends Cut, Carried {
  version: 1;
  /** The times of the last row that has expired, and of row 1. */
  at: number;
  incarnation: number;
  settings: Settings;
  release?: string;
  tree: TreeBase;
  /** By station: the last downlink or notice. */
  downlinks: [station: string, position: number][];
  /** By network: the highest number in the name of a call that began there. */
  newestCalls: [network: string, number: number][];
}

/** A call that was open at the cut. */
export interface BaseCall {
  call: string;
  marks: Omit<ExpiredMark, 'call'>[];
  /** Where each hold that still lasted began, and whether it came with the call from another network. */
  holds: { subscriber: string; position: number; at: number; migrated: boolean }[];
  /** Its call record so far. One that is only being cleared has none. */
  record?: SavedCall;
}

/** The last change of a call identifier. One that was freed has no subscriber or call. */
export type BaseIdentifier = Omit<IdentifierChange, 'subscriber' | 'call' | 'change'> &
  Partial<Pick<IdentifierChange, 'subscriber' | 'call'>>;

export interface BaseStream extends Snapshot {
  subscriber: string;
}

export interface Parts {
  Call: BaseCall;
  Identifier: BaseIdentifier;
  Stream: BaseStream;
}

/** A base, in a database or a file. */
export interface BaseSource extends Base {
  /** All of them, unread. */
  lines(): AsyncIterable<string[]>;
  /** Pages of the parts of one kind, or of those with these names. */
  parts<Kind extends keyof Parts>(kind: Kind, names?: string[]): AsyncIterable<Parts[Kind][]>;
}

/** How every line begins, and no row does. */
export const BASE_LINE = '{"base';

export const firstLine = (base: Base): string => JSON.stringify({ base });

export const lineOf = <Kind extends keyof Parts>(kind: Kind, part: Parts[Kind]): string =>
  JSON.stringify({ [`base${kind}`]: part });

export const keyOf = (kind: keyof Parts, name: string): string => `${kind} ${kind === 'Call' ? key(name) : name}`;

export function nameOf(part: Parts[keyof Parts]): string {
  if ('marks' in part) return part.call;
  return 'identifier' in part ? `${part.area}/${part.identifier}` : part.subscriber;
}

/** Undefined for a line of another kind. */
export function partIn<Kind extends keyof Parts>(kind: Kind, line: string): Parts[Kind] | undefined {
  if (!line.startsWith(`${BASE_LINE}${kind}":`)) return undefined;
  try {
    return (JSON.parse(line) as Record<string, Parts[Kind]>)[`base${kind}`];
  } catch {
    throw new Error('A line of the log\'s base is not JSON: run "swmi audit verify"');
  }
}

/** The key that a line should have. Undefined if it cannot be read. */
export function keyIn(line: string): string | undefined {
  try {
    for (const kind of ['Stream', 'Identifier', 'Call'] as const) {
      const part = partIn(kind, line);
      if (part) return keyOf(kind, nameOf(part));
    }
  } catch {
    // Then no key is right for it.
  }
  return undefined;
}

/** Only as much as a reader needs before the hash has been checked. */
const opening = z.object({
  base: z.looseObject({
    version: z.literal(1),
    position: z.int().min(1),
    hash: z.string(),
    since: z.int().min(0).max(8e15),
    settings: z.looseObject({ network: z.string(), kind: z.enum(['tetra', 'gsm']) }),
  }),
});

/** Undefined for what is not the first line of a base. */
export function baseIn(line: string): Base | undefined {
  if (!line.startsWith(`${BASE_LINE}":`)) return undefined;
  try {
    const read = JSON.parse(line) as { base: Base };
    return opening.safeParse(read).success ? read.base : undefined;
  } catch {
    return undefined;
  }
}

/** The hash of a base: SHA-256 of its lines, each with its newline. */
export class BaseHash {
  readonly #hash = createHash('sha256');

  add(lines: string[]): this {
    for (const line of lines) this.#hash.update(`${line}\n`);
    return this;
  }

  hex(): string {
    return this.#hash.digest('hex');
  }
}
