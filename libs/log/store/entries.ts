import type { ISql } from 'postgres';
import { readRow, type StoredRow } from '#core/engine';
import { insert } from '#log/projections';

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

export const appendRows = insert<StoredRow>('log', {
  position: ['bigint', ({ row }) => row.position],
  at: ['bigint', ({ row }) => row.at],
  subscriber: ['text', ({ row }) => row.subscriber],
  hash: ['text', ({ hash }) => hash],
  body: ['text', ({ body }) => body],
});

/**
 * Reads page by page, and fetches the next page while the caller uses this one. No transaction or connection is held
 * between pages, so a slow reader delays no one.
 */
export async function* paged<T>(fetch: (last?: T) => PromiseLike<T[]>, size = PAGE): AsyncGenerator<T[]> {
  let next: Promise<T[]> | undefined = Promise.resolve(fetch());
  while (next) {
    const page: T[] = await next;
    next = page.length < size ? undefined : Promise.resolve(fetch(page.at(-1)));
    // A reader that stops early never awaits it.
    next?.catch(() => undefined);
    if (page.length > 0) yield page;
  }
}

/** The rows after one position, up to another. */
export const entriesBetween = (sql: ISql, after: number, upTo: number, size = PAGE): AsyncGenerator<LogEntry[]> =>
  paged<LogEntry>(
    (last) => sql<LogEntry[]>`
      select position, at, subscriber, hash, body from log
      where position > ${last?.position ?? after} and position <= ${upTo} order by position limit ${size}`,
    size,
  );

export async function lastPosition(sql: ISql): Promise<number> {
  const [last] = await sql<{ position: number }[]>`select position from log order by position desc limit 1`;
  return last?.position ?? 0;
}
