import { NETWORK_STREAM, type StoredRow } from '#core/engine';
import { type Database, type LogEntry, paged, parseEntry } from '#log/store';
import { identityOf } from './identity.ts';
import { type Entry, type Filter, type Identity, lastOf, type Log, matches } from './log.ts';
import type { OnProgress, Pages } from './log.ts';

/** A few milliseconds of work, so that a server that reads its own log goes on answering radios. */
const PAGE = 1000;

export interface DatabaseLogOptions {
  onProgress?: OnProgress;
  /** About how many aggregates a replay keeps in memory. */
  partSize?: number;
}

/** A deployment's log as it stood when it was opened. Rows are only ever appended, so that needs no transaction. */
export class DatabaseLog implements Log {
  static async open(database: Database, options: DatabaseLogOptions = {}): Promise<DatabaseLog> {
    return new DatabaseLog(database, (await database.log.head())?.position ?? 0, options);
  }

  private constructor(
    private readonly database: Database,
    private readonly head: number,
    private readonly options: DatabaseLogOptions,
  ) {}

  identity(): Promise<Identity> {
    return identityOf(this);
  }

  async *entries(): Pages<Entry> {
    for await (const page of this.#scan(this.head)) {
      yield page;
      this.options.onProgress?.(page.at(-1)?.position ?? 0, this.head);
    }
  }

  async *select(filter: Filter): Pages<StoredRow> {
    const { subscribers, call, types, since, until, fromPosition = 1, toPosition = Infinity } = filter;
    const upTo = Math.min(toPosition, this.head);
    const wanted = { subscriber: subscribers, call, types, since, until, after: fromPosition - 1, upTo };
    for await (const page of this.database.log.rows(wanted)) {
      yield page.filter(({ row }) => matches(row, filter));
      this.options.onProgress?.(page.at(-1)?.row.position ?? 0, upTo);
    }
  }

  async latest(filter: Filter, most: number): Promise<StoredRow[]> {
    const { subscribers, call, types, fromPosition = 1 } = filter;
    if (call !== undefined || types) return lastOf(this.select(filter), most);
    const upTo = await this.#upTo(filter);
    const [start] = subscribers
      ? await this.database.sql<{ position: number }[]>`
          select position from unnest(${subscribers}::text[]) as stream, lateral (
            select position from log where subscriber = any(array[stream]) and position <= ${upTo}
            order by subscriber desc, position desc limit ${most}
          ) as recent order by position desc offset ${most - 1} limit 1`
      : [{ position: upTo - most + 1 }];
    return lastOf(this.select({ ...filter, fromPosition: Math.max(fromPosition, start?.position ?? 1) }), most);
  }

  async parts(filter: Filter): Promise<Pages<StoredRow>[]> {
    if (filter.subscribers) return [this.select(filter)];
    const { partSize = 25_000 } = this.options;
    // The projection only decides how many parts there are. If it is wrong, the parts together still have every row.
    const [known] = await this.database.sql<{ count: number }[]>`select count(*) from projections.subscribers`;
    const count = Math.max(1, Math.ceil((known?.count ?? 0) / partSize));
    const upTo = await this.#upTo(filter);
    return Array.from({ length: count }, (_, index) => this.#part(filter, upTo, index, count));
  }

  async *#part(filter: Filter, upTo: number, index: number, count: number): Pages<StoredRow> {
    const { sql } = this.database;
    const inPart = () =>
      sql`and (subscriber = ${NETWORK_STREAM} or abs(hashtext(subscriber) % ${count}::int) = ${index}::int)`;
    for await (const page of this.#scan(upTo, inPart)) {
      yield page.map(parseEntry).filter(({ row }) => matches(row, filter));
      this.options.onProgress?.(index * upTo + (page.at(-1)?.position ?? 0), count * upTo);
    }
  }

  /** It has no lower bound, so that a row smuggled in below position 1 is seen. */
  #scan(upTo: number, condition = () => this.database.sql``): Pages<LogEntry> {
    const { sql } = this.database;
    return paged<LogEntry>(
      (last) => sql<LogEntry[]>`
        select position, at, subscriber, hash, body from log
        where position <= ${upTo} ${last ? sql`and position > ${last.position}` : sql``} ${condition()}
        order by position limit ${PAGE}`,
      PAGE,
    );
  }

  async #upTo({ until, toPosition = Infinity }: Filter): Promise<number> {
    return Math.min(this.head, toPosition, until === undefined ? Infinity : await this.database.log.positionAt(until));
  }
}
