import { EventEmitter, once } from 'node:events';

/** What has arrived, for one reader who waits a limited time. */
export class Mailbox<T> {
  private readonly items: T[] = [];
  private readonly arrivals = new EventEmitter();

  get size(): number {
    return this.items.length;
  }

  put(item: T): void {
    this.items.push(item);
    this.arrivals.emit('item');
  }

  empty(): void {
    this.items.length = 0;
  }

  /** The oldest item, or undefined if none comes within so many milliseconds. */
  async take(timeout: number): Promise<T | undefined> {
    if (this.items.length === 0) {
      const timer = setTimeout(() => this.arrivals.emit('item'), timeout);
      await once(this.arrivals, 'item');
      clearTimeout(timer);
    }
    return this.items.shift();
  }
}
