import type { ISql } from 'postgres';
import {
  type Aggregate,
  type Mail,
  NETWORK_STREAM,
  networkEvent,
  readRow,
  type Recovery,
  restore,
  type Row,
  type Rules,
  type Settings,
  type StoredRow,
} from '#core/engine';
import { DOWNLINK_BLOCK } from '#log/projections';
import { type LogEntry, paged, parseEntry } from './entries.ts';
import { readHistories } from './histories.ts';
import { LIVE } from './layout.ts';
import { type LogFilter, positionAt, selectEntries } from './selection.ts';

/** A numbered message for a peer, and the row that sent it. */
export interface OutgoingMessage {
  stored: StoredRow;
  mail: Mail & { seq: number };
}

const BLOCKS_A_PAGE = 8;

/** Reads the log. Any node may, and none holds up the writer. */
export class Log {
  constructor(private readonly sql: ISql) {}

  /** The last row, and the time of the first; undefined for an empty log. */
  async head(): Promise<Omit<NonNullable<Recovery['head']>, 'settings'> | undefined> {
    const [head] = await this.sql<{ position: number; hash: string; at: number; incarnation: number }[]>`
      select position, hash, at, (select at from log order by position limit 1) as incarnation
      from log order by position desc limit 1`;
    return head;
  }

  /** The settings in force at a position; by default, now. */
  async settings(upTo?: number): Promise<Settings | undefined> {
    return (await this.configuration(upTo))?.settings;
  }

  /** The same, with the release that decided by them. */
  async configuration(upTo = Number.MAX_SAFE_INTEGER): Promise<{ settings: Settings; release?: string } | undefined> {
    const [entry] = await this.sql<LogEntry[]>`
      select position, body from log
      where subscriber = ${NETWORK_STREAM} and position <= ${upTo} and strpos(body, '"event":{"type":"NetworkConfigured"') > 0
      order by position + 0 desc limit 1`;
    const event = entry && networkEvent(readRow(entry.position, entry.body));
    return event?.type === 'NetworkConfigured' ? { settings: event.settings, release: event.release } : undefined;
  }

  /** The last position at or before a time; 0 if the log is younger. */
  positionAt(time: number): Promise<number> {
    return positionAt(this.sql, time);
  }

  /** Pages of rows, in order, up to the head as it was at the start. Throws `UnreadableRow`. */
  async *rows(filter: LogFilter = {}): AsyncGenerator<StoredRow[]> {
    for await (const page of selectEntries(this.sql, filter)) yield page.map(parseEntry);
  }

  /** A subscriber as they stood after a position; by default, now. Its `length` is 0 if unknown. */
  async aggregate(rules: Rules, subscriber: string, upTo?: number): Promise<Aggregate> {
    const histories = await readHistories(this.sql, LIVE, [subscriber], rules.stateVersion, upTo);
    return restore(rules, histories.get(subscriber));
  }

  /** Pages of the rows that sent a station a downlink or a notice, after one position and up to another. */
  async *downlinks(station: string, after: number, upTo = Number.MAX_SAFE_INTEGER): AsyncGenerator<Row[]> {
    const { sql } = this;
    const blocks = paged<{ block: number }>(
      (last) => sql<{ block: number }[]>`
        select block from projections.downlink_blocks
        where station = ${station} and block > ${last?.block ?? after - DOWNLINK_BLOCK} and block <= ${upTo}
        order by block limit ${BLOCKS_A_PAGE}`,
      BLOCKS_A_PAGE,
    );
    const mention = `{"station":${JSON.stringify(station)}`;
    const isFor = ({ air, notices = [] }: Row) => [air, ...notices].some((sent) => sent?.station === station);
    for await (const page of blocks) {
      const entries = await sql<LogEntry[]>`
        select entry.* from unnest(${page.map(({ block }) => block)}::bigint[]) as block, lateral (
          select position, body from log
          where position >= block and position < block + ${DOWNLINK_BLOCK} and strpos(body, ${mention}) > 0 offset 0
        ) as entry order by position`;
      const rows = entries
        .map(({ position, body }) => readRow(position, body))
        .filter((row) => row.position > after && row.position <= upTo && isFor(row));
      if (rows.length > 0) yield rows;
    }
  }

  /** The messages for a peer, from number `from` on. */
  async outgoing(peer: string, from: number, limit: number): Promise<OutgoingMessage[]> {
    const entries = await this.sql<(LogEntry & { seq: number })[]>`
      select seq, entry.* from projections.outbox,
        lateral (select position, hash, body from log where position = outbox.position offset 0) as entry
      where peer = ${peer} and seq >= ${from} order by seq limit ${limit}`;
    return entries.map((entry) => {
      const stored = parseEntry(entry);
      const mail = stored.row.mail?.find(({ to, seq }) => to.network === peer && seq === entry.seq);
      if (mail) return { stored, mail: { ...mail, seq: entry.seq } };
      throw new Error(`Row ${entry.position} lacks message ${entry.seq} for ${peer}: rebuild the projections`);
    });
  }
}
