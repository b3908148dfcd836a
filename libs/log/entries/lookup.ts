import type { ISql } from 'postgres';
import { BLOCK_ROWS, Unpacked } from './block.ts';
import { packedUpTo, readBlocks, type Span } from './blocks.ts';
import { cutOf, requireKept } from './cut.ts';
import type { LogEntry } from './entry.ts';
import { readEntries } from './search.ts';

/** A binary search, since time never goes back. */
async function search(sql: ISql, time: number): Promise<number> {
  const at = Math.floor(time);
  const [found] = await sql<{ low: number; packed: number | null; block: number | null }[]>`
    with recursive search (low, high) as (
      select coalesce(${packedUpTo(sql)}, 0), coalesce(max(position), 0) from log
      union all
      select case when early then middle else low end, case when early then high else middle - 1 end
      from search,
        lateral (select (low + high + 1) / 2 as middle) as split,
        lateral (select at <= ${at} as early from log where position >= middle order by position limit 1) as probe
      where low < high)
    select max(low) as low, ${packedUpTo(sql)} as packed,
      (select last from readable_log_blocks where first_at <= ${at} order by first_at desc, last desc limit 1) as block
    from search`;
  if (!found || found.low !== found.packed) return found?.low ?? 0;
  for await (const [block] of readBlocks(sql, found.block === null ? [] : [found.block])) {
    if (block) return Unpacked.of(block).positionAt(at);
  }
  return 0;
}

async function locate(sql: ISql, time: number, asked?: number): Promise<number> {
  const found = await search(sql, time);
  // Afterwards, so that it covers an expiry that came meanwhile.
  const cut = await cutOf(sql);
  requireKept(cut, { times: [asked] });
  return Math.max(found, cut?.position ?? 0);
}

/** The last position at or before a time; 0 if the log is younger. Throws `Expired`. */
export const positionAt = (sql: ISql, time: number): Promise<number> => locate(sql, time, time);

/** The position after which the rows from a time on begin. Throws `Expired`. */
export const positionBefore = (sql: ISql, time: number): Promise<number> => locate(sql, time - 1, time);

/** The same, but that of the cut for a time that has expired. */
export const lastOlder = (sql: ISql, time: number): Promise<number> => locate(sql, time - 1);

/** The rows at some positions. One that the log does not have is left out. */
export async function entriesAt(sql: ISql, positions: number[]): Promise<Map<number, LogEntry>> {
  const found = await sql<(LogEntry & { block: number | null })[]>`
    select position, at, subscriber, hash, body, (
      select last from (select first, last from readable_log_blocks where last >= position order by last limit 1) as next
      where first <= position) as block
    from unnest(${positions}::bigint[]) as wanted (position)
    left join lateral (select at, subscriber, hash, body from log where position = wanted.position offset 0) as entry on true`;
  const rows = new Map<number, LogEntry>(
    found.flatMap(({ block, ...row }) => (block === null && row.body ? [[row.position, row]] : [])),
  );
  const wanted = new Set(positions);
  for await (const blocks of readBlocks(sql, [...new Set(found.flatMap(({ block }) => block ?? []))], 16)) {
    for (const block of blocks) {
      for (const row of Unpacked.of(block).entries()) if (wanted.has(row.position)) rows.set(row.position, row);
    }
  }
  return rows;
}

/** The text of the rows in each of some short spans. No hash is worked out or checked: that is left to the caller. */
export async function bodiesIn(sql: ISql, spans: Span[]): Promise<string[][]> {
  const list = (of: (span: Span) => number) => sql`${`{${spans.map(of).join()}}`}::text::bigint[]`;
  // One statement, so that a row that is being packed is found in one place or the other.
  const found = await sql<{ bodies: string | null; blocks: string | null }[]>`
    select
      (select string_agg(body, e'\n' order by position) from log where position > after and position <= up_to) as bodies,
      (select string_agg(last::text, ',' order by last) from readable_log_blocks
        where last > after and last < up_to + ${BLOCK_ROWS}::int and first <= up_to) as blocks
    from unnest(${list(({ after }) => after)}, ${list(({ upTo }) => upTo)}) with ordinality as span (after, up_to, index)
    order by index`;
  const blocksOf = found.map(({ blocks }) => blocks?.split(',').map(Number) ?? []);
  const texts = new Map<number, Unpacked>();
  for await (const blocks of readBlocks(sql, [...new Set(blocksOf.flat())], 16)) {
    for (const block of blocks) texts.set(block.last, Unpacked.of(block));
  }
  return spans.map(({ after, upTo }, index) => [
    ...(blocksOf[index] ?? []).flatMap((last) => texts.get(last)?.bodies(after, upTo) ?? []),
    ...(found[index]?.bodies?.split('\n') ?? []),
  ]);
}

/** The first row of a stream in a span, or with `newestFirst` its last. */
export async function streamEntry(sql: ISql, subscriber: string, span: Span): Promise<LogEntry | undefined> {
  for await (const [entry] of readEntries(sql, { ...span, subscribers: [subscriber], size: 1 })) return entry;
  return undefined;
}
