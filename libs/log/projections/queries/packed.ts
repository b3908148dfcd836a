import type { ISql, PendingQuery, Row } from 'postgres';
import { BLOCK_ROWS } from '#log/entries';
import type { PackedTable } from '../packing.ts';

// Parts of queries over a table and its packed twin. One statement reads both, so no row is met twice or missed.

export type Fragment = PendingQuery<Row[]>;

const entriesOf = (sql: ISql, table: PackedTable) =>
  sql`json_populate_recordset(null::${sql.identifier('projections', table)}, entries)`;

const packedOf = (sql: ISql, table: PackedTable) => sql.identifier('projections', `${table}_packed`);

/** Every mark of the calls in an SQL array. */
export const marksOf = (sql: ISql, calls: () => Fragment): Fragment => sql`(
  select * from projections.call_marks where call = any(${calls()})
  union all
  select packed.* from ${packedOf(sql, 'call_marks')}, ${entriesOf(sql, 'call_marks')} as packed
  where keys && ${calls()} and packed.call = any(${calls()}))`;

/** The marks after one position and up to another. */
export const marksBetween = (sql: ISql, after: () => Fragment, upTo: number): Fragment => sql`(
  select * from (
    select * from projections.call_marks
    union all
    select packed.* from ${packedOf(sql, 'call_marks')}, ${entriesOf(sql, 'call_marks')} as packed
    where last > ${after()} and last < ${upTo + BLOCK_ROWS}) as both_kinds
  where position > ${after()} and position <= ${upTo})`;

interface Nearest {
  /** The search goes from this position, which is left out, towards the older rows or the newer. */
  from: () => Fragment;
  towards: 'older' | 'newer';
  /** A search towards the older rows ends before this position. */
  above?: number;
  /** A key that the wanted rows have once they are packed. */
  key?: () => Fragment;
  /** About the row `m`. */
  where: () => Fragment;
  limit: number;
  /** In place of the table itself: its wanted rows, in order, found in a quicker way. */
  unpacked?: (inOrder: (rows: Fragment) => Fragment) => Fragment;
}

/** The nearest rows that meet a condition. Blocks are unpacked in order, and only until there are enough. */
export function nearest(sql: ISql, table: PackedTable, search: Nearest) {
  const { from, towards, above = 0, key, where, limit, unpacked } = search;
  const older = towards === 'older';
  const direction = () => (older ? sql`desc` : sql`asc`);
  // Where one row frees an identifier and takes it again, it is taken last.
  const order = () =>
    sql`order by position ${direction()} ${table === 'call_marks' ? sql`` : sql`, taken ${direction()}`}`;
  const wanted = (rows: Fragment) => sql`
    select * from (${rows} offset 0) as m where ${where()}`;
  const inOrder = (rows: Fragment) =>
    sql`select * from ${rows} as m where position ${older ? sql`<` : sql`>`} ${from()} and position > ${above} ${order()}`;
  const blocks = key
    ? sql`(select last, entries from ${packedOf(sql, table)} where keys @> array[${key()}] offset 0)`
    : sql`${packedOf(sql, table)}`;
  return sql`(
    select * from (
      (${wanted(unpacked?.(inOrder) ?? inOrder(sql`${sql.identifier('projections', table)}`))} limit ${limit})
      union all
      (select packed.* from (
        select entries from ${blocks} as blocks
        where ${older ? sql`last < ${from()} + ${BLOCK_ROWS}::int` : sql`last > ${from()}`} and last > ${above}
        order by last ${direction()} offset 0) as blocks,
      lateral (${wanted(inOrder(entriesOf(sql, table)))} offset 0) as packed limit ${limit})
    ) as both_kinds ${order()} limit ${limit})`;
}
