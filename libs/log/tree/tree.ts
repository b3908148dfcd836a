import type { ISql } from 'postgres';
import { Refusal } from '#core/engine';
import { bodiesIn } from '#log/entries';
import { Frontier, type Leaf, type Seed } from './frontier.ts';
import { consistencySpans, type Hash, includes, inclusionSpans, isConsistent, peaksOf } from './merkle.ts';
import type { Span, TreeHead } from './merkle.ts';
import { keptIn, Nodes, NodesExpired, type TreeBase, TreeMismatch } from './nodes.ts';
import { GROUP, type Mark, readBase } from './tables.ts';

/** A row with what shows that it is in a tree, as a proof has it. */
export interface Inclusion {
  row: string;
  salt: string;
  path: Hash[];
}

interface Read {
  nodes: Nodes;
  leaves: Map<number, Leaf & Seed>;
}

const groupOf = (index: number) => index - (index % GROUP);

/** A database's tree at one size. It stays that size while the log grows. */
export class Tree implements TreeHead {
  readonly size: number;
  readonly root: Hash;

  constructor(
    private readonly sql: ISql,
    head: TreeHead,
    public base: TreeBase,
    private readonly marks: (sizes: number[]) => Promise<Mark[]>,
  ) {
    ({ size: this.size, root: this.root } = head);
  }

  /** The last position that has expired; 0 if none has. */
  get expired(): number {
    return this.base.size;
  }

  /** Of a few rows that have not expired. Each path is checked, so a changed row or node is never passed on. */
  async inclusions(positions: number[]): Promise<Inclusion[]> {
    const paths = new Map(positions.map((position) => [position, inclusionSpans(position - 1, this.size)]));
    const { nodes, leaves } = await this.read([...paths.values()].flat(), positions);
    return [...paths].map(([position, spans]) => {
      const leaf = leaves.get(position);
      const path = spans.map((span) => nodes.hashOf(span));
      if (leaf && includes(this, position - 1, nodes.hashOf([position - 1, position]), path)) {
        return { row: leaf.line, salt: leaf.salt.toString('base64'), path };
      }
      throw new TreeMismatch(`row ${position} or one near it is not as it was`);
    });
  }

  /** Whether expiry has left the nodes that link an earlier size to this one. */
  reaches(earlier: number): boolean {
    const peaks = consistencySpans(earlier, this.size).flatMap(peaksOf);
    return peaks.every((peak) => peak[1] > this.expired || keptIn(this.base).find(peak));
  }

  /** The consistency proof from an earlier size. Throws `NodesExpired`. */
  async consistency(earlier: number): Promise<Hash[]> {
    if (earlier === 0 || earlier >= this.size) return [];
    if (!this.reaches(earlier)) throw new NodesExpired(earlier, this.expired);
    const spans = consistencySpans(earlier, this.size);
    const { nodes } = await this.read(spans);
    return spans.map((span) => nodes.hashOf(span));
  }

  /** Throws `NodesExpired`. */
  async extends(earlier: TreeHead): Promise<boolean> {
    return isConsistent(earlier, this, await this.consistency(earlier.size));
  }

  /** The nodes that these spans are made of, and the leaves at these positions. */
  async read(spans: Span[], positions: number[] = []): Promise<Read> {
    const nodes = new Nodes(keptIn(this.base));
    const peaks = spans.flatMap(peaksOf).filter(([, end]) => end > this.expired);
    const narrow = peaks.filter(([start, end]) => end - start < GROUP).map(([start]) => start);
    const groups = [...new Set([...narrow, ...positions.map((position) => position - 1)].map(groupOf))];
    const ends = peaks.filter(([start, end]) => end - start >= GROUP).map(([, end]) => end);
    const seeds = new Map<number, Seed>();
    for (const mark of await this.marks([...new Set([...ends, ...groups])])) {
      nodes.add(mark.size, GROUP, mark.nodes);
      seeds.set(mark.size, mark);
    }
    const leaves: Read['leaves'] = new Map();
    const stretches = groups.map((start) => ({
      after: Math.max(start, this.expired),
      upTo: Math.min(start + GROUP, this.size),
    }));
    const texts = await bodiesIn(this.sql, stretches);
    if (await this.#followExpiry(positions)) return this.read(spans, positions);
    for (const [at, { after }] of stretches.entries()) {
      const frontier = this.#frontierAt(after, seeds.get(after));
      for (const body of texts[at] ?? []) {
        const leaf = frontier.add(body);
        const { size, hash, secret } = frontier;
        nodes.add(size, 1, leaf.nodes);
        if (positions.includes(size)) leaves.set(size, { ...leaf, size, hash, secret });
      }
    }
    return { nodes, leaves };
  }

  /** Whether rows have expired meanwhile, so that what was read may have gaps. */
  async #followExpiry(positions: number[]): Promise<boolean> {
    const base = await readBase(this.sql, this.expired);
    if (!base) return false;
    if (base.size > this.size || positions.some((position) => position <= base.size)) {
      throw new Refusal('Rows expired while they were being read', 'conflict');
    }
    this.base = base;
    return true;
  }

  #frontierAt(size: number, seed?: Seed): Frontier {
    if (size === this.expired) return new Frontier(this.base, keptIn(this.base).peaks([0, size]));
    if (seed) return new Frontier(seed, []);
    throw new TreeMismatch(`the tree has nothing for position ${size}`);
  }
}
