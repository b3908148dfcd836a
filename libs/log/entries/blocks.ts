import type { ISql } from 'postgres';
import type { Block } from './block.ts';
import { cutOf, requireKept } from './cut.ts';
import { paged } from './entry.ts';
import { digestOf, ERA } from './keys.ts';

/** Positions above `after`, and not above `upTo`. */
export interface Span {
  after: number;
  upTo: number;
  newestFirst?: boolean;
}

const BLOCKS_A_PAGE = 4;

const columns = (sql: ISql) => sql`select first, last, previous, hash, size, checksum, rows from readable_log_blocks`;

/** The position of the last packed row, as part of a query. It is null if there is none, and it never goes back. */
export const packedUpTo = (sql: ISql) => sql`(select max(last) from readable_log_blocks)`;

/** 0 if nothing is packed. */
export async function lastPacked(sql: ISql): Promise<number> {
  const [found] = await sql<{ last: number | null }[]>`select ${packedUpTo(sql)} as last`;
  return found?.last ?? 0;
}

/** A span as bounds on the primary key alone. Its last block may reach past it. */
const within = (sql: ISql, after: number, upTo: number) => sql`
  last > ${after} and last <= coalesce(
    (select min(last) from readable_log_blocks where last >= ${upTo}), ${upTo})`;

/** Pages of the blocks that have rows in a span. */
export const blocksBetween = (sql: ISql, { after, upTo, newestFirst }: Span): AsyncGenerator<Block[]> =>
  paged<Block>(
    (seen) => sql<Block[]>`
      ${columns(sql)} where ${within(sql, seen && !newestFirst ? seen.last : after, upTo)}
        ${seen && newestFirst ? sql`and last < ${seen.last}` : sql``}
      order by last ${newestFirst ? sql`desc` : sql``} limit ${BLOCKS_A_PAGE}`,
    BLOCKS_A_PAGE,
  );

/**
 * The blocks, each by its last position, in which streams or stations may have rows. Each name has a span of its own,
 * which must lie among the packed rows. The oldest comes first.
 */
export async function blocksNaming(sql: ISql, wanted: (Span & { name: string })[]) {
  const list = (of: (span: Span & { name: string }) => number) => sql`${`{${wanted.map(of).join()}}`}::text::bigint[]`;
  // `offset 0` keeps the planner to the index of keys. By the primary key, it would read every block's keys.
  const found = await sql<{ index: number; last: number }[]>`
    select index - 1 as index, last
    from unnest(${list(({ name }) => digestOf(name))}, ${list(({ after }) => after)}, ${list(({ upTo }) => upTo)})
        with ordinality as wanted (digest, after, up_to, index),
      lateral (
        select first, last from readable_log_blocks
        where keys && array(
          select (era << 32) + digest from generate_series(greatest(after, 0) / ${ERA}::int, up_to / ${ERA}::int) as era)
        offset 0) as block
    where last > after and first <= up_to order by last`;
  return found.flatMap(({ index, last }) => (wanted[index] ? { ...wanted[index], last } : []));
}

/** Pages of the blocks with these last positions, in the order given. */
export async function* readBlocks(sql: ISql, lasts: number[], size = BLOCKS_A_PAGE): AsyncGenerator<Block[]> {
  for (let at = 0; at < lasts.length; at += size) {
    const wanted = lasts.slice(at, at + size);
    const found = await sql<Block[]>`${columns(sql)} where last = any(${wanted}::bigint[])`;
    if (found.length < wanted.length) requireKept(await cutOf(sql), { rows: wanted });
    yield wanted.map((last) => {
      const block = found.find((block) => block.last === last);
      if (block) return block;
      throw new Error(`The block that ends at position ${last} was deleted while it was being read`);
    });
  }
}
