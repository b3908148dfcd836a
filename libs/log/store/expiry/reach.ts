import { networkEvent, type Row } from '#core/engine';
import { entriesAt, lastOlder } from '#log/entries';
import type { Database } from '../database.ts';

/** A peer's messages that wait for its acknowledgement. Nothing expires from the row of the first on. */
export interface Unacknowledged {
  peer: string;
  position: number;
  at: number;
}

/** Of the peers in the log's present settings, the one whose message has waited longest. */
async function oldestUnacknowledged({ sql, log }: Database): Promise<Unacknowledged | undefined> {
  const stored = await sql<{ peer: string; seq: number }[]>`select peer, seq from isi_acknowledged`;
  let oldest: Unacknowledged | undefined;
  for (const { network: peer } of (await log.settings())?.peers ?? []) {
    const [message] = await log.outgoing(peer, (stored.find((known) => known.peer === peer)?.seq ?? 0) + 1, 1);
    const row = message?.stored.row;
    if (row && row.position < (oldest?.position ?? Infinity)) oldest = { peer, position: row.position, at: row.at };
  }
  return oldest;
}

export const describeUnacknowledged = ({ peer, position, at }: Unacknowledged): string =>
  `${peer} has not acknowledged its messages since ${new Date(at).toISOString()}, so the rows from position ${position} on are kept. ` +
  'If that network is gone for good, take it out of `peers`';

/** So many `LogExpired` events are worth an expiry of their own. Fewer would only be replaced by another. */
const MANY_EVENTS = 50;

async function oldestRow({ log }: Database): Promise<Row | undefined> {
  const rows: Row[] = [];
  for await (const page of log.rows({ limit: MANY_EVENTS })) rows.push(...page.map(({ row }) => row));
  return rows.find((row) => networkEvent(row)?.type !== 'LogExpired') ?? rows[MANY_EVENTS - 1];
}

export interface Overdue {
  /** How long ago the oldest row should have gone, in milliseconds; 0 if none is due. */
  by: number;
  heldBack?: Unacknowledged;
}

/** How far the log reaches back beyond a time. */
export async function overdue(database: Database, before: number): Promise<Overdue> {
  const by = Math.max(0, before - ((await oldestRow(database))?.at ?? before));
  const waiting = by > 0 ? await oldestUnacknowledged(database) : undefined;
  return { by, heldBack: waiting && waiting.at < before ? waiting : undefined };
}

/** How far the rows before a time can expire, and no further than about a position. */
export async function nextCut(database: Database, before: number, furthest: number) {
  const { sql } = database;
  const due = await lastOlder(sql, before);
  const waiting = await oldestUnacknowledged(database);
  const heldBack = waiting && waiting.position <= due ? waiting : undefined;
  const last = furthest < due ? (await entriesAt(sql, [furthest])).get(furthest) : undefined;
  // By time, so that the cut never parts the rows of one input.
  const since = Math.min(before, heldBack?.at ?? Infinity, (last?.at ?? Infinity) + 1);
  return { upTo: Math.min(due, await lastOlder(sql, since)), since, heldBack };
}
