import type { ISql } from 'postgres';
import { LIVE } from '../layout.ts';

interface Share {
  rows: number;
  /** On disk, with the indexes. */
  bytes: number;
}

export interface LogStatus {
  /** Positions. Both are 0 for an empty log. */
  first: number;
  last: number;
  /** If older rows have expired: the time from which the log has every row. */
  since?: string;
  packed: Share;
  base?: Pick<Share, 'bytes'>;
  unpacked: Share;
  projections: Pick<Share, 'bytes'>;
}

export async function logStatus(sql: ISql): Promise<LogStatus> {
  const [found] = await sql<Record<string, number | null>[]>`
    select (select first from readable_log_blocks order by last limit 1) as first_packed,
      (select min(position) from log) as first_unpacked, (select max(position) from log) as last,
      (select since from readable_log_base) as since, pg_total_relation_size('log_base_lines') as base,
      pg_total_relation_size('log_blocks') as packed, pg_total_relation_size('log') as unpacked,
      (select sum(pg_total_relation_size(oid))::bigint from pg_class
        where relkind = 'r' and relnamespace = to_regnamespace(${LIVE})) as projections`;
  const number = (name: string) => found?.[name] ?? 0;
  const [last, firstUnpacked] = [number('last'), number('first_unpacked')];
  const first = number('first_packed') || firstUnpacked;
  return {
    first,
    last,
    ...(found?.since && { since: new Date(found.since).toISOString(), base: { bytes: number('base') } }),
    packed: { rows: firstUnpacked - first, bytes: number('packed') },
    unpacked: { rows: last && last - firstUnpacked + 1, bytes: number('unpacked') },
    projections: { bytes: number('projections') },
  };
}
