import { z } from 'zod';
import { Refusal } from '#core/engine';
import { FIRST_SEED } from './frontier.ts';
import { consistencySpans, type Hash, isConsistent, joinPeaks, peaksOf, type Span, type TreeHead } from './merkle.ts';

/** Only the one way to write 32 bytes in base64. */
export const hashText = z.string().regex(/^[A-Za-z\d+/]{42}[AEIMQUYcgkosw048]=$/, 'expected a SHA-256 hash in base64');

/** What is kept of the tree over expired rows: enough to grow it, and to link it to some earlier checkpoints. */
export const treeBase = z.strictObject({
  size: z.int().min(0),
  hash: z.string().regex(/^[0-9a-f]{64}$/),
  secret: z.string().regex(/^[0-9a-f]{32}$/),
  nodes: z.array(z.tuple([z.int().min(0), z.int().min(1), hashText])),
  /** The sizes of those checkpoints, the latest first. */
  checkpoints: z.array(z.int().min(1)),
});
export type TreeBase = z.infer<typeof treeBase>;

export const NO_BASE: TreeBase = { ...FIRST_SEED, nodes: [], checkpoints: [] };

/** The log has been changed since its tree was made, or the tree has. */
export class TreeMismatch extends Error {
  constructor(detail: string) {
    super(
      `The log does not agree with its Merkle tree: ${detail}. Check the log with "swmi audit verify --checkpoint". ` +
        'If it is whole, run "swmi audit rebuild-tree"',
    );
  }
}

export class NodesExpired extends Refusal {
  constructor(checkpoint: number, cut: number) {
    super(
      `The checkpoint of ${checkpoint} rows cannot be checked: the rows up to position ${cut} have expired, ` +
        'and the hashes that would link it to the rest were not kept',
    );
  }
}

const kept = new WeakMap<TreeBase, Nodes>();

/** A base may have many thousands, so they are indexed once. */
export function keptIn(base: TreeBase): Nodes {
  let nodes = kept.get(base);
  if (!nodes) {
    kept.set(base, (nodes = new Nodes()));
    for (const [start, end, hash] of base.nodes) nodes.add(end, end - start, [hash]);
  }
  return nodes;
}

/** The hashes of some perfect subtrees. */
export class Nodes {
  readonly #hashes = new Map<string, Hash>();

  /** It has the nodes of `under` too. */
  constructor(private readonly under?: Nodes) {}

  /** Takes nodes that end at one leaf, each twice as wide as the one before. */
  add(end: number, width: number, hashes: Hash[]): void {
    for (const hash of hashes) {
      this.#hashes.set(`${end - width}-${end}`, hash);
      width *= 2;
    }
  }

  find(span: Span): Hash | undefined {
    return this.#hashes.get(`${span[0]}-${span[1]}`) ?? this.under?.find(span);
  }

  /** Of any node whose peaks are here. */
  hashOf(span: Span): Hash {
    const known = this.find(span);
    if (known) return known;
    const joined = joinPeaks(this.peaks(span));
    this.#hashes.set(span.join('-'), joined);
    return joined;
  }

  peaks(span: Span): Hash[] {
    return peaksOf(span).map((peak) => {
      const hash = this.find(peak);
      if (hash) return hash;
      throw new TreeMismatch(`the node over positions ${peak[0] + 1} to ${peak[1]} is missing`);
    });
  }
}

/** Whether the expired rows extended a tree that was no larger. Throws `NodesExpired`. */
export function baseExtends(base: TreeBase, earlier: TreeHead): boolean {
  const nodes = keptIn(base);
  const spans = earlier.size === 0 ? [] : consistencySpans(earlier.size, base.size);
  if (!spans.flatMap(peaksOf).every((peak) => nodes.find(peak))) throw new NodesExpired(earlier.size, base.size);
  const path = spans.map((span) => nodes.hashOf(span));
  return isConsistent(earlier, { size: base.size, root: nodes.hashOf([0, base.size]) }, path);
}
