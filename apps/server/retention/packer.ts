import { BLOCK_ROWS, lastOlder, lastPacked } from '#log/entries';
import type { Database } from '#log/store';
import type { PackingThread } from './packing-thread.ts';

const HOUR = 3_600_000;

/** Rows a second: above the busy hour of a national network, and little enough to leave the writer its processor. */
const PACE = 6200;

/** Rows in one turn, after which a command that waits for the packers' lock gets it. */
const TURN = 200 * BLOCK_ROWS;

/** Whole blocks are packed as soon as they are due. The rest waits a little for more rows, to pack better. */
async function dueUpTo({ log, sql }: Database, packed: number, now: number, packAfter: number): Promise<number> {
  const due = Math.min(await lastOlder(sql, now - packAfter), ((await log.head())?.position ?? 0) - 1);
  const whole = due - (due % BLOCK_ROWS);
  if (whole > packed) return whole;
  return (await lastOlder(sql, now - packAfter - Math.min(packAfter, HOUR))) > packed ? due : packed;
}

/** Packs what is due, for one turn. `writing` is the writer's own rate, in rows a second, which packing must outrun. */
export async function packDue(
  database: Database,
  thread: PackingThread,
  { now, packAfter, writing, signal }: { now: number; packAfter: number; writing: number; signal: AbortSignal },
): Promise<{ rows: number; behind: number }> {
  const packed = Math.max(await lastPacked(database.sql), (await database.log.cut())?.position ?? 0);
  const due = await dueUpTo(database, packed, now, packAfter);
  if (due <= packed) return { rows: 0, behind: 0 };
  const upTo = Math.min(due, packed - (packed % BLOCK_ROWS) + TURN);
  const rowsASecond = Math.max(PACE, 1.5 * writing);
  return { rows: await thread.pack({ upTo, rowsASecond }, signal), behind: due - upTo };
}
