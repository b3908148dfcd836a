import type { ISql } from 'postgres';
import type { Row } from '#core/engine';
import { type Base, firstLine, readBase } from '#log/base';
import { entriesBetween, type LogEntry, packBlock, parseEntry, Unpacked } from '#log/entries';
import { downlinkBlockEnd, pruneLinks, pruneProjections } from '#log/projections';
import { keepTreeBase } from '#log/tree';
import { execute, LOCKS, transaction } from '../connection.ts';
import { LIVE } from '../layout.ts';
import { keepOpenCalls } from './project-base.ts';

async function between(sql: ISql, after: number, upTo: number): Promise<LogEntry[]> {
  const entries: LogEntry[] = [];
  for await (const page of entriesBetween(sql, after, upTo)) entries.push(...page);
  return entries;
}

const rowsOf = (entries: LogEntry[]): Row[] => entries.map((entry) => parseEntry(entry).row);

/** What stays of a block that the cut goes through. */
async function remainderOf(sql: ISql, cut: number): Promise<LogEntry[]> {
  const [block] = await sql<{ first: number; last: number }[]>`
    select first, last from readable_log_blocks where last > ${cut} order by last limit 1`;
  return block && block.first <= cut ? between(sql, cut, block.last) : [];
}

function asBlock(sql: ISql, previous: string, entries: LogEntry[]) {
  if (entries.length === 0) return { literal: sql`null` };
  const block = packBlock(previous, entries);
  Unpacked.of(block).entries();
  const { first, last, firstAt, hash, size, checksum, keys, configured, rows } = block;
  return {
    literal: sql`row(${first}::bigint, ${last}::bigint, ${firstAt}::bigint, ${previous}::text, ${hash}::text, ${size}::int,
      ${checksum}::bigint, ${`{${keys.join()}}`}::text::bigint[], ${configured}::text[], ${rows}::bytea)`,
  };
}

/** A base's first line, as a row of `log_base`. */
export const baseRow = (sql: ISql, base: Base, line: string) =>
  sql`row(true, ${base.position}::bigint, ${base.hash}::text, ${base.since}::bigint, ${base.incarnation}::bigint, ${line}::text)::log_base`;

/** The ISI's own tables follow the base too. No message of an expired row waits for its peer any longer. */
export async function followBase(sql: ISql, { cursors, since }: Base): Promise<void> {
  await sql`delete from isi_parked_frames where at < ${since}`;
  for (const { name, seq } of cursors.filter(({ link }) => link === 'sent')) {
    await sql`
      insert into isi_acknowledged as old values (${name}, ${seq})
      on conflict (peer) do update set seq = excluded.seq where old.seq < excluded.seq`;
  }
}

/**
 * Makes the log start from the base whose lines are staged, and to which row `event` commits. It is one transaction.
 * Returns how many parked messages went.
 */
export async function deleteRows(sql: ISql, base: Base, event: number): Promise<number> {
  const { position } = base;
  const remainder = await remainderOf(sql, position);
  const block = asBlock(sql, base.hash, remainder);
  return transaction(sql, async () => {
    await sql`set local synchronous_commit = on`;
    const [parked] = await sql<
      { count: number }[]
    >`select count(*) from projections.parked where position <= ${position}`;
    await sql`select expire_rows(${event}, ${baseRow(sql, base, firstLine(base))}, ${block.literal}::log_blocks)`;
    await execute(sql, pruneProjections(LIVE, base, rowsOf(remainder)));
    await keepTreeBase(sql, base.tree);
    const stored = await readBase(sql);
    if (stored) await keepOpenCalls(sql, LIVE, stored);

    // The rest is what the writer changes too, and is quick. So it comes last, and the writer waits for it.
    await sql`set local idle_in_transaction_session_timeout = '5s'`;
    await sql`select pg_advisory_xact_lock(${LOCKS.space}::int, ${LOCKS.commit}::int)`;
    const next = rowsOf(await between(sql, position, downlinkBlockEnd(position)));
    await execute(sql, pruneLinks(LIVE, position, next));
    await followBase(sql, base);
    return parked?.count ?? 0;
  });
}
