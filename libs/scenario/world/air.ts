import type { Clock } from '#core/engine';
import type { Passage } from '#log/ladder';

/** What becomes of a message: it is lost, or takes so many milliseconds. */
export type Fate = 'lost' | number;

/** Loses and delays messages. Layer 2 keeps their order, so none overtakes a delayed one. */
export class Air {
  /** By subscriber and direction: the messages on their way, oldest first. */
  readonly #delayed = new Map<string, { time: number; network: string; arrive: () => void }[]>();
  readonly #cancels = new Map<string, () => void>();

  constructor(
    private readonly clock: Clock,
    private readonly fate: (passage: Passage) => Fate = () => 0,
  ) {}

  /** `later` is called only for a message that is delayed. One that arrives at once is the caller's to deliver. */
  carry(passage: Passage, later: () => void): 'lost' | 'delayed' | 'arrived' {
    const fate = this.fate(passage);
    if (fate === 'lost') return fate;
    const way = `${passage.subscriber} ${passage.direction}`;
    const queue = this.#delayed.get(way) ?? [];
    if (fate === 0 && queue.length === 0) return 'arrived';
    // Two networks never hear a terminal in the same millisecond: they put its registrations in order by their time.
    const { network, direction } = passage;
    const last = queue.at(-1);
    const gap = direction === 'up' && last?.network !== network ? 1 : 0;
    queue.push({ time: Math.max(this.clock.now() + fate, last ? last.time + gap : 0), network, arrive: later });
    this.#delayed.set(way, queue);
    if (queue.length === 1) this.#await(way);
    return 'delayed';
  }

  /** Drops what is on its way. */
  stop(): void {
    for (const cancel of this.#cancels.values()) cancel();
    this.#cancels.clear();
    this.#delayed.clear();
  }

  #await(way: string): void {
    const queue = this.#delayed.get(way) ?? [];
    const [next] = queue;
    if (!next) return;
    const cancel = this.clock.at(next.time, () => {
      queue.shift();
      this.#await(way);
      next.arrive();
    });
    this.#cancels.set(way, cancel);
  }
}
