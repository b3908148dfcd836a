import type { ISql, PendingQuery, Row as SqlRow } from 'postgres';
import { type Block, Unpacked } from './block.ts';
import { blocksBetween, blocksNaming, lastPacked, packedUpTo, readBlocks, type Span } from './blocks.ts';
import { cutOf, requireUncut } from './cut.ts';
import { type LogEntry, PAGE, readAhead } from './entry.ts';

/** How to find some rows in each of the two places where a row can be. */
interface Search extends Span {
  /** The first of them in a span of `log`, and the part of the span that is left to search, if any. */
  unpacked(span: Span): Promise<{ entries: LogEntry[]; rest?: Span }>;
  /** Among the packed: only blocks with one of these keys, and of their rows only those that pass. */
  names?: string[];
  passes?(entry: LogEntry): boolean;
  /** Of those only, and quicker: the names are streams, and their rows come with an empty hash, unchecked. */
  unhashed?: boolean;
}

function unpack(text: Unpacked, { names, unhashed }: Search): LogEntry[] {
  if (!names || !unhashed) return text.entries();
  const rows = [...new Set(names)].flatMap((name) => text.stream(name));
  return rows.map((row) => ({ ...row, hash: '' })).sort((a, b) => a.position - b.position);
}

async function blocksFor(sql: ISql, { names, newestFirst }: Search, span: Span): Promise<AsyncGenerator<Block[]>> {
  if (!names) return blocksBetween(sql, { ...span, newestFirst });
  const found = await blocksNaming(
    sql,
    names.map((name) => ({ ...span, name })),
  );
  const lasts = [...new Set(found.map(({ last }) => last))];
  return readBlocks(sql, newestFirst ? lasts.reverse() : lasts);
}

/** A page for each block, so that all the rows before a damaged one are read. */
async function* packedEntries(sql: ISql, search: Search, after: number, upTo: number): AsyncGenerator<LogEntry[]> {
  if (after >= upTo) return;
  const wanted = (entry: LogEntry) =>
    entry.position > after && entry.position <= upTo && (search.passes?.(entry) ?? true);
  for await (const blocks of await blocksFor(sql, search, { after, upTo })) {
    for (const block of blocks) {
      const entries = unpack(Unpacked.of(block), search).filter(wanted);
      if (entries.length > 0) yield search.newestFirst ? entries.reverse() : entries;
    }
  }
}

/**
 * Rows are packed while they are read, but only ever move from `log` to the blocks, the oldest first. So each page of
 * `log` is checked afterwards against how far packing has come, and rows up to there are taken from the blocks.
 */
async function* pagesOf(sql: ISql, search: Search): AsyncGenerator<LogEntry[]> {
  for (let span: Span | undefined = search; span && span.after < span.upTo;) {
    const { entries, rest }: Awaited<ReturnType<Search['unpacked']>> = await search.unpacked(span);
    const packed: number = (await lastPacked(sql)) || -Infinity;
    const older = packedEntries(sql, search, span.after, Math.min(span.upTo, packed));
    const page = entries.filter(({ position }) => position > packed);
    if (!search.newestFirst) yield* older;
    if (page.length > 0) yield page;
    if (search.newestFirst && (!rest || rest.upTo <= packed)) {
      yield* older;
      return;
    }
    span = rest && (search.newestFirst ? rest : { ...rest, after: Math.max(rest.after, packed) });
  }
}

/** Rows that expire ahead of the reader would be missed without a sign, so it looks at the cut after each read. */
async function* wholePages(sql: ISql, search: Search): AsyncGenerator<LogEntry[]> {
  const began = await cutOf(sql);
  let reached = search.after;
  for await (const page of pagesOf(sql, search)) {
    if (!search.newestFirst) {
      await requireUncut(sql, began, reached);
      reached = page.at(-1)?.position ?? reached;
    }
    yield page;
  }
  if (reached < search.upTo) await requireUncut(sql, began, reached);
}

export const searchEntries = (sql: ISql, search: Search): AsyncGenerator<LogEntry[]> =>
  readAhead(wholePages(sql, search));

export interface Wanted extends Span, Pick<Search, 'unhashed'> {
  /** Left out: every stream. */
  subscribers?: string[];
  /** A further condition, said twice: for PostgreSQL, and for a row that has been unpacked. */
  condition?: { sql: () => PendingQuery<SqlRow[]>; holds(entry: LogEntry): boolean };
  /** The most rows in a page of `log`. */
  size?: number;
}

/** Pages of the rows that the log has in a span, in order. Throws `DamagedBlock`, or `Expired` if some go meanwhile. */
export function readEntries(sql: ISql, wanted: Wanted): AsyncGenerator<LogEntry[]> {
  const { subscribers, condition, newestFirst, size = PAGE } = wanted;
  const streams = subscribers && new Set(subscribers);
  const direction = () => (newestFirst ? sql`desc` : sql``);
  const columns = () => sql`select position, at, subscriber, hash, body from log`;

  async function unpacked(span: Span) {
    // Starting above the packed rows skips what the index still has of them.
    const where = sql`position > greatest(${span.after}::bigint, ${packedUpTo(sql)}) and position <= ${span.upTo}
      ${condition ? sql`and ${condition.sql()}` : sql``}`;
    // With `=` in place of `any`, the planner may scan the whole log in order, expecting to meet the stream soon.
    const entries = await (subscribers
      ? sql<LogEntry[]>`
          select entry.* from unnest(${subscribers}::text[]) as stream, lateral (
            ${columns()} where subscriber = any(array[stream]) and ${where}
            order by subscriber ${direction()}, position ${direction()} limit ${size}
          ) as entry order by position ${direction()} limit ${size}`
      : sql<LogEntry[]>`${columns()} where ${where} order by position ${direction()} limit ${size}`);
    const reached = entries[size - 1]?.position;
    if (reached === undefined) return { entries };
    return { entries, rest: newestFirst ? { ...span, upTo: reached - 1 } : { ...span, after: reached } };
  }

  const passes = (entry: LogEntry) => (streams?.has(entry.subscriber) ?? true) && (condition?.holds(entry) ?? true);
  return searchEntries(sql, { ...wanted, unpacked, names: subscribers, passes });
}

/** The rows after one position, up to another. */
export const entriesBetween = (sql: ISql, after: number, upTo: number, size = PAGE): AsyncGenerator<LogEntry[]> =>
  readEntries(sql, { after, upTo, size });
