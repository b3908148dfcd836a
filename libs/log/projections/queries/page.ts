export interface Page<Item, Key> {
  items: Item[];
  /** The key of the last item; null on the last page. */
  next: Key | null;
}

export interface Paging<Key> {
  after?: Key;
  limit: number;
}

/** A query asks for one row more than the limit, to learn whether there is another page. */
export function pageOf<Row, Key>(rows: Row[], limit: number, keyOf: (row: Row) => Key): Page<Row, Key> {
  const items = rows.slice(0, limit);
  const last = items.at(-1);
  return { items, next: last !== undefined && rows.length > limit ? keyOf(last) : null };
}

export const iso = (at: number): string => new Date(at).toISOString();

export const isoOrNull = (at: number | null | undefined): string | null => (typeof at === 'number' ? iso(at) : null);
