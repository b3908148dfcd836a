import type { ISql } from 'postgres';
import { type Aggregate, restore, type Rules, type Snapshot, snapshotOf } from '#core/engine';
import { type Statement, upsert } from '#log/projections';

/** About 100 MB. */
const IN_MEMORY = 100_000;

const setAside = upsert<[string, Snapshot]>('pg_temp.replayed', ['subscriber'], {
  subscriber: ['text', ([subscriber]) => subscriber],
  snapshot: ['text', ([, snapshot]) => JSON.stringify(snapshot)],
});

/** Every subscriber as a replay has left them. What does not fit in memory is in a temporary table of the session. */
export class ReplayedAggregates {
  readonly #inMemory = new Map<string, Aggregate>();
  readonly #blank: Aggregate;
  #anyAside = false;

  constructor(
    private readonly rules: Rules,
    private readonly room = IN_MEMORY,
  ) {
    this.#blank = restore(rules);
  }

  async create(session: ISql): Promise<void> {
    await session`create temporary table replayed (subscriber text collate "C" primary key, snapshot text not null)`;
  }

  /** Must come before `get`. The statements of `trim` must have been sent on the same session. */
  async fetch(session: ISql, subscribers: string[]): Promise<void> {
    if (!this.#anyAside) return;
    const missing = [...new Set(subscribers)].filter((subscriber) => !this.#inMemory.has(subscriber));
    const found = await session<{ subscriber: string; snapshot: string }[]>`
      select * from pg_temp.replayed where subscriber = any(${missing}::text[])`;
    for (const { subscriber, snapshot } of found) {
      this.set(subscriber, restore(this.rules, { snapshot: JSON.parse(snapshot) as Snapshot, rows: [] }));
    }
  }

  get(subscriber: string): Aggregate {
    return this.#inMemory.get(subscriber) ?? this.#blank;
  }

  set(subscriber: string, aggregate: Aggregate): void {
    this.#inMemory.set(subscriber, aggregate);
  }

  /** Sets aside those for whom there is no room, the earliest to come in first. */
  trim(): Statement[] {
    const leaving: [string, Snapshot][] = [];
    if (this.#inMemory.size <= this.room) return [];
    for (const [subscriber, aggregate] of this.#inMemory) {
      if (this.#inMemory.size <= this.room * 0.9) break;
      this.#inMemory.delete(subscriber);
      leaving.push([subscriber, snapshotOf(this.rules.stateVersion, aggregate)]);
    }
    this.#anyAside = true;
    return setAside(leaving);
  }
}
