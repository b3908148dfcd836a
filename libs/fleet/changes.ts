import type { Settings } from '#core/engine';
import { TERMS } from './columns.ts';
import type { Entry } from './entry.ts';
import { cellsOf } from './terms.ts';

interface Change {
  line: number;
  subscriber: string;
  new: boolean;
  /** As cells of a fleet. Null is an empty one. */
  columns: { column: string; from: string | null; to: string | null }[];
}

const MOST_LISTED = 1000;

/** Who an import changes, and how. */
export class Changes {
  /** How many of the present subscribers change in each column, whether they are listed or not. */
  readonly byColumn: Record<string, number> = {};
  readonly #changed: Change[] = [];
  readonly #new: Change[] = [];

  constructor(private readonly kind: Settings['kind']) {}

  add({ line, subscriber, subscription }: Entry, stored: object | undefined): void {
    const list = stored ? this.#changed : this.#new;
    if (!stored && list.length === MOST_LISTED) return;
    const [before, after] = [cellsOf(this.kind, stored ?? {}), cellsOf(this.kind, subscription)];
    const columns = TERMS[this.kind]
      .map(({ name }) => ({ column: name, from: before[name] ?? null, to: after[name] ?? null }))
      .filter(({ from, to }) => from !== to);
    if (stored) for (const { column } of columns) this.byColumn[column] = (this.byColumn[column] ?? 0) + 1;
    if (list.length < MOST_LISTED) list.push({ line, subscriber, new: !stored, columns });
  }

  /** The first ones. Present subscribers come before new ones, since only they have something to lose. */
  get listed(): Change[] {
    return [...this.#changed, ...this.#new].slice(0, MOST_LISTED);
  }
}
