import type { ISql } from 'postgres';
import type { StoredRow } from '#core/engine';
import { type BaseSource, keyIn } from '#log/base';
import { lastPosition } from '#log/entries';
import { insert } from '#log/projections';
import { keepTreeBase } from '#log/tree';
import { appendRows } from './append.ts';
import { execute, LOCKS, transaction, withSession } from './connection.ts';
import type { Database } from './database.ts';
import { baseRow, followBase } from './expiry/delete.ts';

const appendLines = insert<string>('log_base_lines', { key: ['text', keyIn], line: ['text', (line) => line] });

async function restoreBase(sql: ISql, base: BaseSource): Promise<void> {
  let first: string | undefined;
  for await (const page of base.lines()) {
    const lines = [...page];
    first ??= lines.shift();
    await execute(sql, appendLines(lines));
  }
  await sql`insert into log_base select (${baseRow(sql, base, first ?? '')}).*`;
  await keepTreeBase(sql, base.tree);
  await followBase(sql, base);
}

/**
 * Fills an empty log with rows that the caller verifies as they come: all of them, or none if `pages` throws.
 * Returns their number. Rebuild the projections afterwards, or the first writer will.
 */
export function restoreLog(
  database: Database,
  pages: AsyncIterable<StoredRow[]> | Iterable<StoredRow[]>,
  base?: BaseSource,
): Promise<number> {
  return withSession(database.url, 'restore', (sql) =>
    transaction(sql, async () => {
      const [alone] = await sql`select where pg_try_advisory_xact_lock(${LOCKS.space}::int, ${LOCKS.commit}::int)`;
      const head = await lastPosition(sql);
      if (head > 0) throw new Error(`The database is not empty: its log has ${head} rows`);
      if (!alone) throw new Error('The database is being written to');
      if (base) await restoreBase(sql, base);
      const start = base?.position ?? 0;
      let count = start;
      for await (const page of pages) {
        for (const { row, body } of page) {
          if (row.position !== ++count) throw new Error(`Row ${row.position} stands where row ${count} should`);
          if (body.includes('\n')) throw new Error(`Row ${count} has a line break`);
        }
        await execute(sql, appendRows(page));
      }
      return count - start;
    }),
  );
}
