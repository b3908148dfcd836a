import type { ISql } from 'postgres';
import { entriesAt, entriesBetween, lastPosition } from '#log/entries';
import { Frontier, type Seed } from './frontier.ts';
import { peaksOf, type Span } from './merkle.ts';
import { keptIn, NO_BASE, Nodes, TreeMismatch } from './nodes.ts';
import { GROUP, ifAllowed, lastMark, type Mark, readBase, readMarks, writeMarks } from './tables.ts';
import { Tree } from './tree.ts';

/** A few milliseconds of hashing, so that a node goes on answering radios. */
const PAGE = 256;
const MARKS_A_WRITE = 256;

/** It may throw, to stop the work. */
type OnProgress = (done: number, total: number) => void;

/** Keeps a database's tree up with its log. What it may not write, it keeps in memory. */
export class StoredTree {
  /** Whether the last write was refused for want of a right. */
  readOnly = false;
  #base = NO_BASE;
  readonly #unsaved = new Map<number, Mark>();

  constructor(private readonly sql: ISql) {}

  /** Takes in the rows that are new, and gives the tree as it then stands. One call at a time. */
  async grow(onProgress?: OnProgress): Promise<Tree> {
    const base = (this.#base = (await readBase(this.sql, this.#base.size)) ?? this.#base);
    const known = [await lastMark(this.sql), [...this.#unsaved.values()].at(-1)];
    const seed = known.reduce<Seed>((latest, mark) => (mark && mark.size > latest.size ? mark : latest), base);
    const head = await lastPosition(this.sql);
    const nodes = new Nodes(keptIn(base));
    const whole: Span = [0, seed.size];
    const ends = peaksOf(whole).map(([, end]) => end);
    for (const mark of await this.#marks(ends)) nodes.add(mark.size, GROUP, mark.nodes);
    const entry = seed === base ? base : (await entriesAt(this.sql, [seed.size])).get(seed.size);
    // An expiry may have come between those reads.
    if (await readBase(this.sql, base.size)) return this.grow(onProgress);
    if (seed.size > head) throw new TreeMismatch(`the tree has ${seed.size} rows or more, and the log only ${head}`);
    if (entry?.hash !== seed.hash) throw new TreeMismatch(`row ${seed.size} or an earlier one is not as it was`);
    return this.#extend(new Frontier(seed, nodes.peaks(whole)), head, false, onProgress);
  }

  /** Works all of it out again from the rows, and from the base if some have expired. */
  async rebuild(onProgress?: OnProgress): Promise<Tree> {
    const base = (this.#base = (await readBase(this.sql, -1)) ?? NO_BASE);
    await this.sql`delete from log_tree where size > (select max(position) from log)`;
    const frontier = new Frontier(base, keptIn(base).peaks([0, base.size]));
    return this.#extend(frontier, await lastPosition(this.sql), true, onProgress);
  }

  async #extend(frontier: Frontier, head: number, replace: boolean, onProgress?: OnProgress): Promise<Tree> {
    const start = frontier.size;
    const broken = () => new Error(`The log is broken at position ${frontier.size}: "swmi audit verify" says how`);
    this.readOnly = false;
    for await (const page of entriesBetween(this.sql, start, head, PAGE)) {
      for (const entry of page) {
        const { nodes } = frontier.add(entry.body);
        const { size, hash, secret } = frontier;
        if (entry.position !== size || entry.hash !== hash) throw broken();
        if (size % GROUP === 0) this.#unsaved.set(size, { size, hash, secret, nodes: nodes.slice(Math.log2(GROUP)) });
      }
      if (this.#unsaved.size >= MARKS_A_WRITE) await this.#save(replace);
      onProgress?.(frontier.size - start, head - start);
    }
    if (frontier.size < head) throw broken();
    await this.#save(replace);
    return new Tree(this.sql, frontier, this.#base, (sizes) => this.#marks(sizes));
  }

  /** The oldest first, so that the table never has a gap. */
  async #save(replace: boolean): Promise<void> {
    const marks = this.readOnly ? [] : [...this.#unsaved.values()];
    while (marks.length > 0 && !this.readOnly) {
      const some = marks.splice(0, MARKS_A_WRITE);
      const write = writeMarks(this.sql, some, replace);
      this.readOnly = !(await (replace ? write.then(() => true) : ifAllowed(write)));
      if (!this.readOnly) for (const { size } of some) this.#unsaved.delete(size);
    }
  }

  async #marks(sizes: number[]): Promise<Mark[]> {
    const held = sizes.flatMap((size) => this.#unsaved.get(size) ?? []);
    const others = sizes.filter((size) => !this.#unsaved.has(size));
    return [...held, ...(await readMarks(this.sql, others))];
  }
}
