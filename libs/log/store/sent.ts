// Finds what was sent to a station or to a peer, so that it can be sent again.
import type { ISql } from 'postgres';
import { type Mail, readRow, type Row, type StoredRow } from '#core/engine';
import { blockEnd, entriesAt, entriesBetween, lastPacked, type LogEntry, parseEntry } from '#log/entries';
import { searchEntries, type Span, stationKey } from '#log/entries';
import { DOWNLINK_BLOCK } from '#log/projections';

/** A numbered message for a peer, and the row that sent it. */
export interface OutgoingMessage {
  stored: StoredRow;
  mail: Mail & { seq: number };
}

const BLOCKS_A_PAGE = 8;

export async function* downlinkRows(sql: ISql, station: string, whole: Span): AsyncGenerator<Row[]> {
  const mention = `{"station":${JSON.stringify(station)}`;

  async function unpacked({ after, upTo }: Span) {
    const blocks = await sql<{ block: number }[]>`
      select block from projections.downlink_blocks
      where station = ${station} and block > ${after + 1 - DOWNLINK_BLOCK} and block <= ${upTo}
      order by block limit ${BLOCKS_A_PAGE}`;
    const entries = await sql<LogEntry[]>`
      select entry.* from unnest(${blocks.map(({ block }) => block)}::bigint[]) as block, lateral (
        select position, body from log
        where position >= block and position < block + ${DOWNLINK_BLOCK} and strpos(body, ${mention}) > 0 offset 0
      ) as entry where position > ${after} and position <= ${upTo} order by position`;
    const last = blocks[BLOCKS_A_PAGE - 1];
    return { entries, rest: last && { after: last.block + DOWNLINK_BLOCK - 1, upTo } };
  }

  const passes = ({ body }: LogEntry) => body.includes(mention);
  const isFor = ({ air, notices = [] }: Row) => [air, ...notices].some((sent) => sent?.station === station);
  for await (const page of searchEntries(sql, { ...whole, unpacked, names: [stationKey(station)], passes })) {
    const rows = page.map(({ position, body }) => readRow(position, body)).filter(isFor);
    if (rows.length > 0) yield rows;
  }
}

/** The rows that the outbox lists. Of a packed block it lists only the first, so there the rows after it follow. */
async function* listedRows(sql: ISql, positions: number[]): AsyncGenerator<LogEntry[]> {
  const packed = await lastPacked(sql);
  let reached = 0;
  for (const position of positions.filter((position) => position <= packed)) {
    if (position > reached) yield* entriesBetween(sql, position - 1, (reached = Math.min(blockEnd(position), packed)));
  }
  const rest = [...new Set(positions.filter((position) => position > packed))];
  const entries = await entriesAt(sql, rest);
  yield rest.flatMap((position) => entries.get(position) ?? []);
}

export async function outgoingMessages(sql: ISql, peer: string, from: number, limit: number) {
  const listed = await sql<{ seq: number; position: number }[]>`
    select seq, position from projections.outbox
    where peer = ${peer} and seq >= coalesce((select max(seq) from projections.outbox where peer = ${peer} and seq <= ${from}), 0)
    order by seq limit ${limit + 1}`;
  const messages: OutgoingMessage[] = [];
  const positions = listed.map(({ position }) => position);
  for await (const page of listedRows(sql, positions)) {
    for (const stored of page.filter(({ body }) => body.includes('"seq":')).map(parseEntry)) {
      for (const { seq, ...mail } of stored.row.mail ?? []) {
        if (mail.to.network === peer && seq !== undefined && seq >= from)
          messages.push({ stored, mail: { ...mail, seq } });
      }
    }
    if (messages.length >= limit) return messages.slice(0, limit);
  }
  const lost = listed.find(({ seq }) => seq >= from && !messages.some(({ mail }) => mail.seq === seq));
  if (lost) throw new Error(`Row ${lost.position} lacks message ${lost.seq} for ${peer}: rebuild the projections`);
  return messages;
}
