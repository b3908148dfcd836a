import { hash } from 'node:crypto';
import { NETWORK_STREAM, type StoredRow } from '#core/engine';
import { type BaseSource, type BaseStream, DamagedBase, readBase } from '#log/base';
import { DamagedBlock, lastPacked, parseEntry, readEntries, requireUncut, type Wanted } from '#log/entries';
import { checkBlockHead, type Database, strayRow } from '#log/store';
import { requireBounds } from './expired.ts';
import { BrokenLog } from './fault.ts';
import { identityOf } from './identity.ts';
import { type Entry, type Filter, type Identity, lastOf, type Log, matches } from './log.ts';
import type { OnProgress, Pages, Part } from './log.ts';

/** A few milliseconds of work, so that a server that reads its own log goes on answering radios. */
const PAGE = 1000;

const partOf = (subscriber: string, count: number) => parseInt(hash('md5', subscriber).slice(0, 7), 16) % count;

export interface DatabaseLogOptions {
  onProgress?: OnProgress;
  /** About how many aggregates a replay keeps in memory. */
  partSize?: number;
  /** For a reader that needs no row's hash from `select`. Packed rows are then much quicker to read. */
  unhashed?: boolean;
}

/** A deployment's log as it stood when it was opened. If rows expire meanwhile, reading them throws `Expired`. */
export class DatabaseLog implements Log {
  static async open(database: Database, options: DatabaseLogOptions = {}): Promise<DatabaseLog> {
    // Without its base, a log shows as one whose first rows were removed.
    const base = await readBase(database.sql).catch((error: unknown) => {
      if (!(error instanceof DamagedBase)) throw error;
      return undefined;
    });
    return new DatabaseLog(database, base, (await database.log.head())?.position ?? 0, options);
  }

  private constructor(
    private readonly database: Database,
    readonly base: BaseSource | undefined,
    private readonly head: number,
    private readonly options: DatabaseLogOptions,
  ) {}

  get cut(): Log['cut'] {
    return this.base;
  }

  identity(): Promise<Identity> {
    return identityOf(this);
  }

  async *entries(): Pages<Entry> {
    const { sql } = this.database;
    const stray = await strayRow(sql);
    if (stray !== undefined) throw new BrokenLog('inserted', Math.max(stray, 1), 'a row was inserted among the packed');
    const packed = await lastPacked(sql);
    try {
      for await (const page of this.#scan(this.head)) {
        yield page;
        // Only now, since a fault in the rows themselves says more. A page of packed rows is one block.
        if ((page[0]?.position ?? 0) <= packed) await checkBlockHead(sql, page);
        this.options.onProgress?.(page.at(-1)?.position ?? 0, this.head);
      }
    } catch (error) {
      throw error instanceof DamagedBlock ? new BrokenLog('altered', error.position, error.detail) : error;
    }
  }

  async *select(filter: Filter): Pages<StoredRow> {
    const { subscribers, call, types, since, until, fromPosition, toPosition = Infinity } = filter;
    requireBounds(this.base, filter);
    const upTo = Math.min(toPosition, this.head);
    const wanted = {
      subscriber: subscribers,
      call,
      types,
      since,
      until,
      after: fromPosition ? fromPosition - 1 : this.base?.position,
      upTo,
      unhashed: this.options.unhashed,
    };
    for await (const page of this.database.log.rows(wanted)) {
      yield page.filter(({ row }) => matches(row, filter));
      this.options.onProgress?.(page.at(-1)?.row.position ?? 0, upTo);
    }
  }

  async latest(filter: Filter, most: number): Promise<StoredRow[]> {
    const { subscribers, call, types, fromPosition = (this.base?.position ?? 0) + 1 } = filter;
    if (call !== undefined || types) return lastOf(this.select(filter), most);
    const upTo = await this.#upTo(filter);
    let start = upTo - most + 1;
    if (subscribers) {
      start = upTo + 1;
      for await (const page of this.database.log.entries({
        subscriber: subscribers,
        upTo,
        newestFirst: true,
        limit: most,
      })) {
        start = page.at(-1)?.position ?? start;
      }
    }
    return lastOf(this.select({ ...filter, fromPosition: Math.max(fromPosition, start) }), most);
  }

  async parts(filter: Filter): Promise<Part[]> {
    if (filter.subscribers)
      return [{ streams: this.base?.parts('Stream', filter.subscribers), rows: this.select(filter) }];
    const { partSize = 25_000 } = this.options;
    // The projection only decides how many parts there are. If it is wrong, the parts together still have every row.
    const [known] = await this.database.sql<{ count: number }[]>`select count(*) from projections.subscribers`;
    const count = Math.max(1, Math.ceil((known?.count ?? 0) / partSize));
    const upTo = await this.#upTo(filter);
    return Array.from({ length: count }, (_, index) => ({
      streams: this.#streams(index, count),
      rows: this.#part(filter, upTo, index, count),
    }));
  }

  async *#streams(index: number, count: number): Pages<BaseStream> {
    for await (const page of this.base?.parts('Stream') ?? []) {
      yield page.filter(({ subscriber }) => partOf(subscriber, count) === index);
    }
  }

  async *#part(filter: Filter, upTo: number, index: number, count: number): Pages<StoredRow> {
    const { sql } = this.database;
    const inPart: Wanted['condition'] = {
      sql: () =>
        sql`(subscriber = ${NETWORK_STREAM} or ('x' || left(md5(subscriber), 7))::bit(28)::int % ${count}::int = ${index}::int)`,
      holds: ({ subscriber }) => subscriber === NETWORK_STREAM || partOf(subscriber, count) === index,
    };
    for await (const page of this.#scan(upTo, count > 1 ? inPart : undefined)) {
      yield page.map(parseEntry).filter(({ row }) => matches(row, filter));
      this.options.onProgress?.(index * upTo + (page.at(-1)?.position ?? 0), count * upTo);
    }
  }

  /** It has no lower bound, so that a row smuggled in below position 1 is seen. */
  async *#scan(upTo: number, condition?: Wanted['condition']) {
    const { sql } = this.database;
    if (this.base) await requireUncut(sql, this.base);
    yield* readEntries(sql, { after: Number.MIN_SAFE_INTEGER, upTo, condition, size: PAGE });
  }

  async #upTo(filter: Filter): Promise<number> {
    const { until, toPosition = Infinity } = filter;
    requireBounds(this.base, filter);
    return Math.min(this.head, toPosition, until === undefined ? Infinity : await this.database.log.positionAt(until));
  }
}
