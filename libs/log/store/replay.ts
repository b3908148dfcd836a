import type { ISql } from 'postgres';
import { Batch, NETWORK_STREAM, readRow, replayRow, type Row, type Rules, UnreadableRow } from '#core/engine';
import { type BaseSource, readBase } from '#log/base';
import { entriesBetween, lastPacked, lastPosition, type LogEntry, PAGE } from '#log/entries';
import {
  PACKED_TABLES,
  packProjections,
  type Projector,
  projector,
  type Statement,
  type SubscriberCalls,
} from '#log/projections';
import { execute } from './connection.ts';
import { baseStatements, keepOpenCalls } from './expiry/project-base.ts';
import { createProjections } from './layout.ts';
import { ReplayedAggregates } from './replayed-aggregates.ts';

export interface ReplayOptions {
  /** `done` reaches `total`, which is the number of rows and grows while traffic runs. */
  onProgress?: (done: number, total: number) => void;
  signal?: AbortSignal;
  /** How many subscribers are kept in memory. */
  room?: number;
}

/** Rows in a batch. The larger it is, the fewer of a subscriber's passing states are written. */
const BATCH = 4 * PAGE;

function read({ position, subscriber, body }: LogEntry): Row {
  const row = readRow(position, body);
  if (row.position === position && row.subscriber === subscriber) return row;
  throw new UnreadableRow(position, `it says that it is row ${row.position}, of ${row.subscriber}`);
}

const missing = (position: number) => new UnreadableRow(position, 'it is missing from the log');

async function* inBatches(pages: AsyncIterable<LogEntry[]>): AsyncGenerator<LogEntry[]> {
  let batch: LogEntry[] = [];
  for await (const page of pages) {
    if (batch.push(...page) < BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Builds the projections of the log in a schema of their own, in one pass, as the writer and the packer did. */
export class Replay {
  /** The last row that has been projected. */
  position = 0;
  readonly #projector: Projector;
  readonly #aggregates: ReplayedAggregates;
  #writing = Promise.resolve();

  constructor(
    private readonly reader: ISql,
    private readonly session: ISql,
    private readonly schema: string,
    private readonly rules: Rules,
    private readonly options: ReplayOptions,
  ) {
    this.#projector = projector(schema);
    this.#aggregates = new ReplayedAggregates(rules, options.room);
  }

  /** Builds up to the head, and follows the writer until it is less than a page behind. No packer may run meanwhile. */
  async build(): Promise<void> {
    const { reader, session, schema } = this;
    await createProjections(session, schema);
    await this.#aggregates.create(session);
    const base = await readBase(reader);
    if (base) await this.#startFrom(base);
    const head = await lastPosition(reader);
    await this.#project(reader, await lastPacked(reader), head, (after) => this.#pack(after));
    // Only now, since packing empties these tables.
    if (base) await keepOpenCalls(session, schema, base);
    await this.#project(reader, head, head);
    await session.unsafe(
      `analyze ${['subscribers', 'activity', 'snapshots'].map((table) => `${schema}.${table}`).join()}`,
    );
    for (let behind = Infinity; behind >= PAGE;) behind = await this.catchUp();
  }

  /** Projects the rows that the session sees beyond `position`. Returns how many there were. */
  async catchUp(): Promise<number> {
    const start = this.position;
    const head = await lastPosition(this.session);
    await this.#project(this.session, head, head);
    return this.position - start;
  }

  async #startFrom(base: BaseSource): Promise<void> {
    const busy: SubscriberCalls[] = [];
    for await (const statements of baseStatements(this.schema, this.rules, base, (subscriber, aggregate) => {
      this.#aggregates.set(subscriber, aggregate);
      const { area, calls, transits } = aggregate.view;
      if (calls.length + transits.length > 0) busy.push({ subscriber, area, calls, transits });
    })) {
      await this.#write([...statements, ...this.#aggregates.trim()]);
    }
    this.#projector.resume(base.at, busy);
    this.position = base.position;
  }

  /** `then` gives further statements for each batch, which began after the position that it is given. */
  async #project(reader: ISql, upTo: number, head: number, then?: (after: number) => Promise<Statement[]>) {
    for await (const entries of inBatches(entriesBetween(reader, this.position, upTo))) {
      const after = this.position;
      const batch = await this.#fold(entries);
      const further = (await then?.(after)) ?? [];
      await this.#write([
        ...this.#projector.batch(batch, this.position < head),
        ...further,
        ...this.#aggregates.trim(),
      ]);
      this.options.onProgress?.(this.position, head);
    }
    await this.#writing;
    if (this.position < upTo) throw missing(this.position + 1);
  }

  async #fold(entries: LogEntry[]): Promise<Batch> {
    const batch = new Batch(this.rules.stateVersion);
    await this.#aggregates.fetch(
      this.session,
      entries.map(({ subscriber }) => subscriber),
    );
    for (const entry of entries) {
      if (entry.position !== ++this.position) throw missing(this.position);
      const row = read(entry);
      batch.rows.push({ row, body: entry.body, hash: entry.hash });
      if (row.subscriber === NETWORK_STREAM) continue;
      const before = this.#aggregates.get(row.subscriber);
      const after = replayRow(this.rules, before, row);
      batch.project({ row, before, after });
      this.#aggregates.set(row.subscriber, after);
    }
    return batch;
  }

  /** A batch of packed rows is whole blocks. Their marks are all that the tables hold, so no dead row need stay. */
  async #pack(after: number): Promise<Statement[]> {
    const blocks = await this.reader<{ first: number; last: number }[]>`
      select first, last from readable_log_blocks where last > ${after} and last <= ${this.position} order by last`;
    const empty = {
      text: `truncate ${PACKED_TABLES.map((table) => `${this.schema}.${table}`).join()}`,
      parameters: [],
    };
    return [...blocks.flatMap((block) => packProjections(this.schema, block)), empty];
  }

  /** Returns once the statements are under way, so that the next page is worked on meanwhile. */
  async #write(statements: Statement[]): Promise<void> {
    await this.#writing;
    this.#writing = execute(this.session, statements);
    this.#writing.catch(() => undefined);
  }
}
