import { isDeepStrictEqual } from 'node:util';
import type { ISql } from 'postgres';
import { type BlockHead, DamagedBlock, expiredUpTo, headOf, type LogEntry, packedUpTo } from '#log/entries';

// The chain covers only the rows' text. These are for an audit of what else a database's readers rely on.

/** Throws `DamagedBlock` unless a block says of these rows, which are all of its own, what follows from them. */
export async function checkBlockHead(sql: ISql, entries: LogEntry[]): Promise<void> {
  const [stored] = await sql<BlockHead[]>`
    select first, last, first_at as "firstAt", to_json(keys) as keys, to_json(configured) as configured
    from readable_log_blocks where last = ${entries.at(-1)?.position ?? 0} and first = ${entries[0]?.position ?? 0}`;
  if (!stored) return;
  const head = headOf(entries);
  const wrong = (Object.keys(head) as (keyof BlockHead)[]).find((name) => !isDeepStrictEqual(stored[name], head[name]));
  if (wrong) throw new DamagedBlock(stored, `what it says of its rows (${wrong}) was altered`);
}

/** A row that was put in `log` at a position that is packed or has expired. No reader sees it. */
export async function strayRow(sql: ISql): Promise<number | undefined> {
  const [stray] = await sql<{ position: number }[]>`
    select position from log where position <= greatest(${packedUpTo(sql)}, ${expiredUpTo(sql)}) order by position limit 1`;
  return stray?.position;
}
