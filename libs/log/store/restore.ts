import type { StoredRow } from '#core/engine';
import { lastPosition } from '#log/entries';
import { appendRows } from './append.ts';
import { execute, LOCKS, transaction, withSession } from './connection.ts';
import type { Database } from './database.ts';

/**
 * Fills an empty log with rows that the caller verifies as they come: all of them, or none if `pages` throws.
 * Returns their number. Rebuild the projections afterwards, or the first writer will.
 */
export function restoreLog(
  database: Database,
  pages: AsyncIterable<StoredRow[]> | Iterable<StoredRow[]>,
): Promise<number> {
  return withSession(database.url, 'restore', (sql) =>
    transaction(sql, async () => {
      const [alone] = await sql`select where pg_try_advisory_xact_lock(${LOCKS.space}::int, ${LOCKS.commit}::int)`;
      const head = await lastPosition(sql);
      if (head > 0) throw new Error(`The database is not empty: its log has ${head} rows`);
      if (!alone) throw new Error('The database is being written to');
      let count = 0;
      for await (const page of pages) {
        for (const { row, body } of page) {
          if (row.position !== ++count) throw new Error(`Row ${row.position} stands where row ${count} should`);
          if (body.includes('\n')) throw new Error(`Row ${count} has a line break`);
        }
        await execute(sql, appendRows(page));
      }
      return count;
    }),
  );
}
