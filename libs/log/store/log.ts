import type { ISql } from 'postgres';
import {
  type Aggregate,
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
import { readBase } from '#log/base';
import { type Cut, cutOf, type LogEntry, parseEntry, positionAt, requireKept } from '#log/entries';
import { readHistories } from './histories.ts';
import { LIVE } from './layout.ts';
import { type LogFilter, selectEntries } from './selection.ts';
import { downlinkRows, type OutgoingMessage, outgoingMessages } from './sent.ts';

/** Reads the log. Any node may, and none holds up the writer. */
export class Log {
  constructor(private readonly sql: ISql) {}

  /** The last row, and the time of the first; undefined for an empty log. */
  async head(): Promise<Omit<NonNullable<Recovery['head']>, 'settings'> | undefined> {
    const [head] = await this.sql<{ position: number; hash: string; at: number; incarnation: number }[]>`
      select position, hash, at, coalesce(
        (select incarnation from readable_log_base),
        (select first_at from readable_log_blocks order by last limit 1),
        (select at from log order by position limit 1)) as incarnation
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
      select position, body from (
        select position, body from log
        where subscriber = ${NETWORK_STREAM} and strpos(body, '"event":{"type":"NetworkConfigured"') > 0
        union all
        select substring(body from '\\d+')::bigint, body from readable_log_blocks, unnest(configured) as body
        where configured is not null offset 0
      ) as configured where position <= ${upTo} order by position desc limit 1`;
    if (!entry) return this.#configuredInBase(upTo);
    const event = networkEvent(readRow(entry.position, entry.body));
    return event?.type === 'NetworkConfigured' ? { settings: event.settings, release: event.release } : undefined;
  }

  async #configuredInBase(upTo: number) {
    const base = await readBase(this.sql);
    requireKept(base, { places: [upTo] });
    return base && { settings: base.settings, release: base.release };
  }

  /** Where the log begins, if older rows have expired. */
  cut(): Promise<Cut | undefined> {
    return cutOf(this.sql);
  }

  /** The last position at or before a time; 0 if the log is younger. Throws `Expired`. */
  positionAt(time: number): Promise<number> {
    return positionAt(this.sql, time);
  }

  /** The same as `rows`, neither parsed nor checked. Throws `DamagedBlock`. */
  entries(filter: LogFilter = {}): AsyncGenerator<LogEntry[]> {
    return selectEntries(this.sql, filter);
  }

  /** Pages of rows, in order, up to the head as it was at the start. Throws `UnreadableRow` or `Expired`. */
  async *rows(filter: LogFilter = {}): AsyncGenerator<StoredRow[]> {
    for await (const page of this.entries(filter)) yield page.map(parseEntry);
  }

  /** A subscriber as they stood after a position; by default, now. Its `length` is 0 if unknown. */
  async aggregate(rules: Rules, subscriber: string, upTo?: number): Promise<Aggregate> {
    const histories = await readHistories(this.sql, LIVE, [subscriber], rules.stateVersion, upTo);
    if (upTo !== undefined) requireKept(await this.cut(), { places: [upTo] });
    return restore(rules, histories.get(subscriber));
  }

  /** Pages of the rows that sent a station a downlink or a notice, after one position and up to another. */
  downlinks(station: string, after: number, upTo = Number.MAX_SAFE_INTEGER): AsyncGenerator<Row[]> {
    return downlinkRows(this.sql, station, { after, upTo });
  }

  /** The messages for a peer, from number `from` on. */
  outgoing(peer: string, from: number, limit: number): Promise<OutgoingMessage[]> {
    return outgoingMessages(this.sql, peer, from, limit);
  }
}
