import type { ISql } from 'postgres';
import { readRow, type StoredRow } from '#core/engine';

/** A row of the log as the database has it, neither parsed nor checked. */
export interface LogEntry {
  position: number;
  at: number;
  subscriber: string;
  hash: string;
  body: string;
}

/** Rows in a page. A reader holds two pages at most. */
export const PAGE = 2000;

/** Throws `UnreadableRow`. */
export const parseEntry = ({ position, body, hash }: LogEntry): StoredRow => ({
  row: readRow(position, body),
  body,
  hash,
});

/** Has the next item made while the caller uses this one. */
export async function* readAhead<T>(items: AsyncGenerator<T>): AsyncGenerator<T> {
  let next = items.next();
  for (let item = await next; !item.done; item = await next) {
    next = items.next();
    // A reader that stops early never awaits it.
    next.catch(() => undefined);
    yield item.value;
  }
}

/** Reads page by page. No transaction or connection is held between pages, so a slow reader delays no one. */
export function paged<T>(fetch: (last?: T) => PromiseLike<T[]>, size = PAGE): AsyncGenerator<T[]> {
  async function* pages() {
    for (let page = await fetch(); page.length > 0; page = await fetch(page.at(-1))) {
      yield page;
      if (page.length < size) return;
    }
  }
  return readAhead(pages());
}

/** The last row is never packed. */
export async function lastPosition(sql: ISql): Promise<number> {
  const [last] = await sql<{ position: number }[]>`select position from log order by position desc limit 1`;
  return last?.position ?? 0;
}
