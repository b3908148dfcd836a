import { LRUCache } from 'lru-cache';
import { type Aggregate, isDormant, restore } from './aggregate.ts';
import type { Rules } from './rules.ts';
import type { Store } from './store.ts';

/** An aggregate at rest. Its view is left out: making one again costs less than the collector's moving it. */
interface Entry extends Omit<Aggregate, 'view'> {
  /** Of its newest row, if this writer made it. */
  position: number;
}

/** The writer's recently used aggregates. */
export class AggregateCache {
  /** The rows up to here have expired, or are about to. */
  expiredUpTo = 0;
  #recent: LRUCache<string, Entry>;
  /** Evicted before their commit, and kept until then: a load would not see their newest rows. */
  readonly #uncommitted = new Map<string, Entry>();
  /** Kept until the queue has moved on, or an input that needs more than the cache holds would never be decided. */
  readonly #justLoaded = new Map<string, Aggregate | Error>();
  #committed = 0;

  constructor(
    private readonly rules: Rules,
    private readonly store: Store,
    size: number,
  ) {
    this.#recent = this.#cacheOf(size);
  }

  /** Keeps the most recently used. */
  resize(size: number): void {
    if (size === this.#recent.maxSize) return;
    const oldestFirst = [...this.#recent.entries()].reverse();
    this.#recent = this.#cacheOf(size);
    for (const [subscriber, entry] of oldestFirst) this.#recent.set(subscriber, entry);
  }

  #cacheOf(size: number): LRUCache<string, Entry> {
    return new LRUCache({
      // With `max` it would allocate every entry at once, and slow each start.
      maxSize: size,
      sizeCalculation: () => 1,
      dispose: (entry, subscriber) => {
        if (entry.position > this.#committed) this.#uncommitted.set(subscriber, entry);
      },
    });
  }

  /**
   * Undefined if it has to be loaded. Throws if its stream cannot be read. One that the log's base leaves out is blank
   * here too, or the next row would rest on a state that no reader can know.
   */
  get(subscriber: string): Aggregate | undefined {
    const found = this.#find(subscriber);
    const last = found?.tail?.last;
    return last && last <= this.expiredUpTo && isDormant(this.rules, found) ? restore(this.rules) : found;
  }

  #find(subscriber: string): Aggregate | undefined {
    const entry = this.#recent.get(subscriber) ?? this.#uncommitted.get(subscriber);
    if (entry) {
      const { state, station, length, tail } = entry;
      return { state, station, length, tail, view: this.rules.view(state) };
    }
    const loaded = this.#justLoaded.get(subscriber);
    if (loaded instanceof Error) throw loaded;
    return loaded;
  }

  set(subscriber: string, { state, station, length, tail }: Aggregate, position: number): void {
    const entry = this.#recent.peek(subscriber);
    if (entry) {
      entry.state = state;
      entry.station = station;
      entry.length = length;
      entry.tail = tail;
      entry.position = position;
    } else {
      this.#uncommitted.delete(subscriber);
      this.#justLoaded.delete(subscriber);
      this.#recent.set(subscriber, { state, station, length, tail, position });
    }
  }

  committed(upTo: number): void {
    this.#committed = upTo;
    for (const [subscriber, { position }] of this.#uncommitted) {
      if (position <= upTo) this.#uncommitted.delete(subscriber);
    }
  }

  async load(subscribers: string[]): Promise<void> {
    const histories = await this.store.load(subscribers, this.rules.stateVersion);
    for (const subscriber of subscribers) {
      try {
        this.#justLoaded.set(subscriber, restore(this.rules, histories.get(subscriber)));
      } catch (error) {
        this.#justLoaded.set(subscriber, error as Error);
      }
    }
  }

  /** Lets the loaded aggregates that nothing changed take their chance in the cache. */
  release(): void {
    for (const [subscriber, loaded] of this.#justLoaded) {
      if (loaded instanceof Error) this.#justLoaded.delete(subscriber);
      else this.set(subscriber, loaded, 0);
    }
  }
}
