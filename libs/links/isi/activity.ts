/** An engine, an endpoint or the in-process broker. Waiting for the clock does not count as being busy. */
export interface Working {
  readonly busy: boolean;
  idle(): Promise<void>;
}

/** Resolves when all are idle at once: nothing more happens until there is an input or the clock moves. */
export async function quiescence(parts: readonly Working[]): Promise<void> {
  for (let part = parts.find(isBusy); part; part = parts.find(isBusy)) await part.idle();
}

const isBusy = (part: Working) => part.busy;

/** Counts the work that is under way. */
export class Activity implements Working {
  #count = 0;
  readonly #idlers: (() => void)[] = [];

  get busy(): boolean {
    return this.#count > 0;
  }

  idle(): Promise<void> {
    return this.busy ? new Promise((resolve) => this.#idlers.push(resolve)) : Promise.resolve();
  }

  async during<T>(work: () => Promise<T>): Promise<T> {
    this.#count++;
    try {
      return await work();
    } finally {
      if (--this.#count === 0) for (const resolve of this.#idlers.splice(0)) resolve();
    }
  }
}
