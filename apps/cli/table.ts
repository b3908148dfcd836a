import { aligned, printable, widthsOf } from '#plain-text';

export type Cell = string | number | null | undefined;

/** Each column's heading, and how to read its cell from an item. */
export type Columns<Item> = Record<string, (item: Item) => Cell>;

const textOf = (cell: Cell) => (cell === null || cell === undefined || cell === '' ? '-' : printable(String(cell)));

/** Prints items as they come, under one heading. Stored text cannot move the cursor or start a line. */
export class Table<Item> {
  #widths?: number[];

  constructor(private readonly columns: Columns<Item>) {}

  print(items: Item[]): void {
    if (items.length === 0) return;
    const rows = items.map((item) => Object.values(this.columns).map((cell) => textOf(cell(item))));
    if (!this.#widths) rows.unshift(Object.keys(this.columns));
    this.#widths = widthsOf(rows, this.#widths);
    console.log(aligned(rows, { widths: this.#widths }).join('\n'));
  }
}

/** One thing's facts, a line each. Those that are undefined are left out. */
export function printFacts(facts: Record<string, Cell>): void {
  const known = Object.entries(facts).filter(([, cell]) => cell !== undefined);
  console.log(aligned(known.map(([name, cell]) => [name, textOf(cell)])).join('\n'));
}

/** A further table below what has been printed, unless it is empty. */
export function printSection<Item>(items: Item[], columns: Columns<Item>): void {
  if (items.length > 0) console.log();
  new Table(columns).print(items);
}
