import type { ISql } from 'postgres';
import {
  type Aggregate,
  Batch,
  NETWORK_STREAM,
  readRow,
  replayRow,
  restore,
  type Row,
  type Rules,
  UnreadableRow,
} from '#core/engine';
import { type Projector, projector, type Statement } from '#log/projections';
import { execute } from './connection.ts';
import { entriesBetween, lastPosition, type LogEntry, PAGE } from './entries.ts';
import { readHistories } from './histories.ts';
import { createProjections } from './layout.ts';

export interface ReplayOptions {
  /** `done` reaches `total`, which is the number of rows and grows while traffic runs. */
  onProgress?: (done: number, total: number) => void;
  signal?: AbortSignal;
}

type Entry = Pick<LogEntry, 'position' | 'subscriber' | 'body'>;

function read({ position, subscriber, body }: Entry): Row {
  const row = readRow(position, body);
  if (row.position === position && row.subscriber === subscriber) return row;
  throw new UnreadableRow(position, `it says that it is row ${row.position}, of ${row.subscriber}`);
}

/** Builds the projections of the log in a schema of their own, holding a few pages of rows and no more. */
export class Replay {
  /** The last row that has been projected. */
  position = 0;
  readonly #projector: Projector;
  #writing = Promise.resolve();

  constructor(
    private readonly session: ISql,
    private readonly schema: string,
    private readonly rules: Rules,
    private readonly options: ReplayOptions,
  ) {
    this.#projector = projector(schema);
  }

  /** Builds up to the head, and follows the writer until it is less than a page behind. */
  async build(): Promise<void> {
    await createProjections(this.session, this.schema);
    await this.catchUp();
    await this.session.unsafe(
      `analyze ${['subscribers', 'activity', 'snapshots'].map((table) => `${this.schema}.${table}`).join()}`,
    );
    for (let behind = Infinity; behind >= PAGE;) behind = await this.catchUp();
  }

  /** Projects the rows that the session sees beyond `position`, as the writer did. Returns how many there were. */
  async catchUp(): Promise<number> {
    const { session, rules, position: start } = this;
    const head = await lastPosition(session);
    for await (const page of entriesBetween(session, start, head)) {
      const batch = new Batch(rules.stateVersion);
      const subscribers = [...new Set(page.map(({ subscriber }) => subscriber))].filter(
        (name) => name !== NETWORK_STREAM,
      );
      const histories = await readHistories(session, this.schema, subscribers, rules.stateVersion, this.position);
      const aggregates = new Map<string, Aggregate>();
      for (const entry of page) {
        const row = this.#next(entry);
        batch.rows.push({ row, body: entry.body, hash: entry.hash });
        if (row.subscriber === NETWORK_STREAM) continue;
        const before = aggregates.get(row.subscriber) ?? restore(rules, histories.get(row.subscriber));
        aggregates.set(row.subscriber, this.#project(batch, before, row));
      }
      await this.#write(this.#projector.batch(batch, this.position < head));
      await this.#writing;
      this.options.onProgress?.(this.position, head);
    }
    return this.position - start;
  }

  #next(entry: Entry): Row {
    if (entry.position !== this.position + 1) throw new UnreadableRow(this.position + 1, 'it is missing from the log');
    this.position++;
    return read(entry);
  }

  #project(batch: Batch, before: Aggregate, row: Row): Aggregate {
    const after = replayRow(this.rules, before, row);
    batch.project({ row, before, after });
    return after;
  }

  /** Returns once the statements are under way, so that the next page is worked on meanwhile. */
  async #write(statements: Statement[]): Promise<void> {
    await this.#writing;
    this.#writing = execute(this.session, statements);
    this.#writing.catch(() => undefined);
  }
}
