import { DOWNLINK_BLOCK } from './links.ts';
import type { Statement } from './statement.ts';

/** The tables whose rows move to a table of packed ones, and the keys by which they are found there. */
const KEYS = {
  call_marks: `select call from moved union select subscriber from moved where mark = 'began'`,
  identifier_history: `select distinct area || '/' || identifier from moved`,
};

export type PackedTable = keyof typeof KEYS;

export const PACKED_TABLES = Object.keys(KEYS) as PackedTable[];

/** Shrinks what the projections hold of one block's rows. The packer and a rebuild both do so, block by block. */
export function packProjections(schema: string, { first, last }: { first: number; last: number }): Statement[] {
  const inBlock = 'position between $1::bigint and $2::bigint';
  return [
    ...PACKED_TABLES.map(
      (table) => `with moved as (delete from ${schema}.${table} where ${inBlock} returning *)
        insert into ${schema}.${table}_packed
        select $2::bigint, array(${KEYS[table]} order by 1), json_agg(moved order by position, moved)
        from moved having count(*) > 0`,
    ),
    `delete from ${schema}.outbox where ${inBlock}
      and (peer, seq) not in (select peer, min(seq) from ${schema}.outbox where ${inBlock} group by peer)`,
    `delete from ${schema}.downlink_blocks
      where block between $1::bigint + 1 - ${DOWNLINK_BLOCK} and $2::bigint + 1 - ${DOWNLINK_BLOCK}`,
  ].map((text) => ({ text, parameters: [String(first), String(last)] }));
}
