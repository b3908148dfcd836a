import { hash } from 'node:crypto';
import { chainHash, GENESIS_HASH, lineOf } from '#core/engine';
import { type Hash, joinPeaks, leafHash, nodeHash } from './merkle.ts';

/** What the next leaf is made from, beside its row. */
export interface Seed {
  size: number;
  /** The chain's, at position `size`. */
  hash: string;
  /** 128 bits, in hex, that depend on every row so far. No proof has them. */
  secret: string;
}

export const FIRST_SEED: Seed = { size: 0, hash: GENESIS_HASH, secret: '0'.repeat(32) };

export interface Leaf {
  line: string;
  salt: Buffer;
  /** The leaf's hash, and then the nodes over the last 2, 4, 8... leaves that it completes. */
  nodes: Hash[];
}

/** The right edge of a growing tree. */
export class Frontier implements Seed {
  size: number;
  hash: string;
  secret: string;

  /** `peaks` are those of `peaksOf([0, size])`. Without the widest, the nodes that would need them are not made. */
  constructor(
    seed: Seed,
    private readonly peaks: Hash[],
  ) {
    ({ size: this.size, hash: this.hash, secret: this.secret } = seed);
  }

  /**
   * Takes the next row's stored text. Its salt must follow from an export alone, and yet be hidden from whoever has
   * only some rows. So it is half of a second chain of hashes, whose other half is carried on and never disclosed.
   */
  add(body: string): Leaf {
    this.hash = chainHash(this.hash, body);
    const mixed = hash('sha256', this.secret + this.hash);
    this.secret = mixed.slice(0, 32);
    const salt = Buffer.from(mixed.slice(32), 'hex');
    const line = lineOf(body, this.hash);
    let node = leafHash(salt, line);
    const nodes = [node];
    for (let count = ++this.size; count % 2 === 0; count /= 2) {
      const left = this.peaks.pop();
      if (left === undefined) break;
      nodes.push((node = nodeHash(left, node)));
    }
    this.peaks.push(node);
    return { line, salt, nodes };
  }

  get root(): Hash {
    return joinPeaks(this.peaks);
  }
}
