import type { Area } from './settings.ts';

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

  /** An area that the settings no longer have keeps what is in use, and gives out nothing. */
  constructor(private readonly area: Omit<Area, 'id'> = { callIds: { first: 1, last: 0 }, channels: 0 }) {
    this.#unused = area.callIds.first;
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

  take(identifier: number): void {
    this.#freed.delete(identifier);
    this.#taken.add(identifier);
  }

  free(identifier: number): void {
    this.#taken.delete(identifier);
    if (this.isFree(identifier)) this.#freed.add(identifier);
  }
}
