import type { ISql } from 'postgres';
import { Refusal } from '#core/engine';

/** Where a log begins whose older rows have expired. */
export interface Cut {
  /** The last row that has expired, and its hash. */
  position: number;
  hash: string;
  /** The log has every row from this time on. */
  since: number;
}

/** Undefined if no row has ever expired. */
export async function cutOf(sql: ISql): Promise<Cut | undefined> {
  const [cut] = await sql<Cut[]>`select position, hash, since from readable_log_base`;
  return cut && { ...cut };
}

/** The position of the cut, as part of a query. It is null if there is none, and it never goes back. */
export const expiredUpTo = (sql: ISql) => sql`(select position from readable_log_base)`;

export const reachOf = ({ position, since }: Pick<Cut, 'position' | 'since'>): string =>
  `goes back to ${new Date(since).toISOString()}, position ${position + 1}`;

/** The end of a sentence which says that the log has nothing of something. It may have had. */
export const andReach = (cut: Pick<Cut, 'position' | 'since'> | undefined): string =>
  cut ? `, and ${reachOf(cut)}` : '';

/** A question that only expired rows could answer. */
export class Expired extends Refusal {
  readonly since: number;
  readonly first: number;

  constructor(cut: Pick<Cut, 'position' | 'since'>, what: string) {
    super(`${what}: the log ${reachOf(cut)}`, 'expired');
    this.since = cut.since;
    this.first = cut.position + 1;
  }
}

/** What a question names. One that is left out asks for whatever the log has. */
export interface Named {
  times?: (number | undefined)[];
  /** Rows that are asked for. */
  rows?: (number | undefined)[];
  /** Places between rows, each by the row before it. The base stands for the place at the cut. */
  places?: (number | undefined)[];
}

/** Throws `Expired` unless the log still covers all that is named. */
export function requireKept(cut: Pick<Cut, 'position' | 'since'> | undefined, named: Named): void {
  if (!cut) return;
  const below = (least: number, values: Named['times']) => values?.find((value) => (value ?? least) < least);
  const time = below(cut.since, named.times);
  if (time !== undefined) throw new Expired(cut, `The rows of ${new Date(time).toISOString()} have expired`);
  const position = below(cut.position + 1, named.rows) ?? below(cut.position, named.places);
  if (position !== undefined) throw new Expired(cut, `The rows at position ${position} have expired`);
}

/** For a reader who began at one cut, and has read up to a position. Throws `Expired` if a later cut has passed it. */
export async function requireUncut(sql: ISql, began: Cut | undefined, reached = 0): Promise<void> {
  const cut = await cutOf(sql);
  if (cut && cut.position > Math.max(began?.position ?? 0, reached)) {
    throw new Expired(cut, 'Rows expired while they were being read');
  }
}
