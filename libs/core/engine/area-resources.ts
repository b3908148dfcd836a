import type { Area } from './settings.ts';

/** An area that the settings no longer have keeps what is in use, and gives out nothing. */
const NOTHING: Omit<Area, 'id'> = { callIds: { first: 1, last: 0 }, channels: 0 };

/** One location area's call identifiers and channels, as the writer knows them. */
export class AreaResources {
  channelsTaken = 0;
  /** The subscribers that wait for an identifier or a channel, first come first. */
  readonly waiting = new Set<string>();
  readonly #taken = new Set<number>();
  /** In the order in which they were freed. */
  readonly #freed = new Set<number>();
  /** No identifier below this one is unused. */
  #unused: number;

  constructor(private area = NOTHING) {
    this.#unused = area.callIds.first;
  }

  /** What is in use stays so, also outside the new bounds. */
  configure(area = NOTHING): void {
    this.area = area;
    this.#unused = area.callIds.first;
    for (const identifier of this.#freed) if (!this.isFree(identifier)) this.#freed.delete(identifier);
  }

  get channels(): number {
    return this.area.channels ?? Infinity;
  }

  isFree(identifier: number): boolean {
    const { first, last } = this.area.callIds;
    return identifier >= first && identifier <= last && !this.#taken.has(identifier);
  }

  /** One that was never used has been free longest of all. */
  longestFree(usable: (identifier: number) => boolean): number | undefined {
    const used = (identifier: number) => this.#taken.has(identifier) || this.#freed.has(identifier);
    while (used(this.#unused)) this.#unused++;
    for (let identifier = this.#unused; identifier <= this.area.callIds.last; identifier++) {
      if (!used(identifier) && usable(identifier)) return identifier;
    }
    for (const identifier of this.#freed) if (usable(identifier)) return identifier;
    return undefined;
  }

  /** The identifiers that would be given out next, in order. */
  upcoming(count: number): number[] {
    const next: number[] = [];
    while (next.length < count) {
      const identifier = this.longestFree((each) => !next.includes(each));
      if (identifier === undefined) break;
      next.push(identifier);
    }
    return next;
  }

  take(identifier: number): void {
    this.#freed.delete(identifier);
    this.#taken.add(identifier);
  }

  free(identifier: number): void {
    this.#taken.delete(identifier);
    if (this.isFree(identifier)) this.#freed.add(identifier);
  }
}
