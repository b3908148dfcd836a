import type { ISql } from 'postgres';
import { GENESIS_HASH, UnreadableRow } from '#core/engine';
import { type Block, blockEnd, type BlockHead, entriesBetween, type LogEntry } from '#log/entries';
import { BLOCK_ROWS, cutOf, lastPosition, packBlock, readAhead, readBlocks, Unpacked } from '#log/entries';
import { packProjections } from '#log/projections';
import { execute, LOCKS, transaction } from '../connection.ts';
import type { Database } from '../database.ts';
import { LIVE, projectionsAreCurrent } from '../layout.ts';
import { holding, inTurn } from './turns.ts';

export interface PackOptions {
  /** After each block. Packing goes on when it has resolved, so it can set the pace. */
  onProgress?: (done: number, total: number) => void | Promise<void>;
  signal?: AbortSignal;
}

/** Of a block's text. It bounds the memory that reading one takes, however long the rows are. */
const MOST_CHARACTERS = 2 ** 22;

/** Packs the rows after a block. Throws `UnreadableRow` where they do not follow from it: packing would hide that. */
async function* blocksAfter(sql: ISql, start: Pick<Block, 'last' | 'hash'>, upTo: number) {
  let { last, hash } = start;
  let entries: LogEntry[] = [];
  let characters = 0;
  for await (const page of entriesBetween(sql, last, upTo, BLOCK_ROWS)) {
    for (const entry of page) {
      if (entry.position !== ++last) throw new UnreadableRow(last, 'it is missing from the log');
      entries.push(entry);
      characters += entry.body.length;
      if (last < Math.min(blockEnd(last), upTo) && characters < MOST_CHARACTERS) continue;
      yield { block: packBlock(hash, entries), entries };
      [hash, entries, characters] = [entry.hash, [], 0];
    }
  }
  if (last < upTo) throw new UnreadableRow(last + 1, 'it is missing from the log');
}

/** Compares what the database now has with the rows that are about to go, hashes and all. */
async function readBack(sql: ISql, block: Block, entries: LogEntry[]): Promise<void> {
  for await (const [stored = block] of readBlocks(sql, [block.last])) {
    const unpacked = Unpacked.of(stored).chained();
    const wrong = entries.find(({ body, hash }, at) => unpacked[at]?.body !== body || unpacked[at].hash !== hash);
    if (wrong)
      throw new UnreadableRow(wrong.position, 'it does not follow from the row before: run "swmi audit verify"');
  }
}

/** Projections that are not current are rebuilt before a writer of this release uses them, and come out packed. */
export async function hasProjections(sql: ISql): Promise<boolean> {
  if (await projectionsAreCurrent(sql)) return true;
  const [writer] = await sql`
    select from pg_locks where locktype = 'advisory' and classid = ${LOCKS.space} and objid = ${LOCKS.writer} and granted
      and database = (select oid from pg_database where datname = current_database())`;
  if (writer) throw new Error('The writer may be of an older release, which cannot read packed rows: upgrade it first');
  return false;
}

/** One transaction, whose commit deletes the rows. */
async function store(sql: ISql, block: Block & BlockHead, entries: LogEntry[]): Promise<void> {
  const { first, last, firstAt, previous, hash, size, checksum, keys, configured, rows } = block;
  const projections = (await hasProjections(sql)) ? packProjections(LIVE, block) : [];
  await transaction(sql, async () => {
    await sql`
      insert into log_blocks (first, last, first_at, previous, hash, size, checksum, keys, configured, rows)
      values (${first}, ${last}, ${firstAt}, ${previous}, ${hash}, ${size}, ${checksum},
        ${`{${keys.join()}}`}::text::bigint[], ${configured}::text[], ${rows})`;
    await readBack(sql, block, entries);
    await execute(sql, projections);
  });
}

/**
 * Packs the rows up to a position, all but the log's last, while traffic runs. Returns how many it packed.
 * Their room is used again, but only `compactTables` gives it back. Throws `UnreadableRow`.
 */
export function packLog(database: Database, position: number, { onProgress, signal }: PackOptions = {}) {
  async function pack(sql: ISql): Promise<number> {
    const { position: last = 0, hash = GENESIS_HASH } = (await cutOf(sql)) ?? {};
    const [start = { last, hash }] = await sql<Pick<Block, 'last' | 'hash'>[]>`
      select last, hash from readable_log_blocks order by last desc limit 1`;
    const upTo = Math.min(position, (await lastPosition(sql)) - 1);
    for await (const { block, entries } of readAhead(blocksAfter(database.sql, start, upTo))) {
      // A rebuild packs its own tables by the blocks that it found at its start.
      await holding(sql, LOCKS.rebuild, () => store(sql, block, entries));
      await onProgress?.(block.last - start.last, upTo - start.last);
    }
    return Math.max(0, upTo - start.last);
  }
  return inTurn(database, pack, signal);
}
