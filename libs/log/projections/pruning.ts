import type { Row } from '#core/engine';
import { DOWNLINK_BLOCK, linkProjections, linksIn } from './links.ts';
import { startOf, STEPS } from './load-steps.ts';
import { PACKED_TABLES, packProjections } from './packing.ts';
import type { Statement } from './statement.ts';

const BY_POSITION = [...PACKED_TABLES, 'expired_marks', 'snapshots', 'outbox', 'standing_calls'];

const statement = (text: string, ...parameters: number[]): Statement => ({ text, parameters: parameters.map(String) });

/**
 * Deletes what the projections hold of the rows up to a cut. `remainder` are the rows that are left of a block that
 * the cut goes through. It touches no row that the writer changes.
 */
export function pruneProjections(schema: string, cut: Pick<Row, 'position' | 'at'>, remainder: Row[]): Statement[] {
  const last = cut.position + remainder.length;
  const unpack = PACKED_TABLES.map((table) =>
    statement(
      `insert into ${schema}.${table} select entry.* from ${schema}.${table}_packed,
        json_populate_recordset(null::${schema}.${table}, entries) as entry where last = $1::bigint`,
      last,
    ),
  );
  const packAgain = [
    statement(`delete from ${schema}.outbox where position <= $1::bigint`, last),
    ...linkProjections(schema)({ cursors: [], outbox: linksIn(remainder).outbox, blocks: [] }),
    ...packProjections(schema, { first: cut.position + 1, last }),
  ];
  return [
    ...(remainder.length > 0 ? unpack : []),
    ...PACKED_TABLES.map((table) => statement(`delete from ${schema}.${table}_packed where last <= $1::bigint`, last)),
    ...BY_POSITION.map((table) =>
      statement(`delete from ${schema}.${table} where position <= $1::bigint`, cut.position),
    ),
    ...(remainder.length > 0 ? packAgain : []),
    statement(`delete from ${schema}.downlink_blocks where block <= $1::bigint`, cut.position - DOWNLINK_BLOCK),
    statement(`delete from ${schema}.event_counts where minute < $1::bigint`, startOf(STEPS.minute, cut.at)),
    statement(`delete from ${schema}.load where at + step <= $1::bigint`, cut.at),
  ];
}

/** The last position of the block of downlinks that a cut goes through. */
export const downlinkBlockEnd = (cut: number): number => cut - (cut % DOWNLINK_BLOCK) + DOWNLINK_BLOCK - 1;

/** The rest of `pruneProjections`, for which the writer must pause. `next` are the rows up to `downlinkBlockEnd`. */
export const pruneLinks = (schema: string, cut: number, next: Row[]): Statement[] => [
  statement(`delete from ${schema}.parked where position <= $1::bigint`, cut),
  {
    text: `delete from ${schema}.downlink_blocks where block <= $1::bigint
      and station not in (select json_array_elements_text($2::text::json))`,
    parameters: [String(cut), JSON.stringify(linksIn(next).blocks.map(({ station }) => station))],
  },
];
