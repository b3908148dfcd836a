import { once } from 'node:events';
import { Worker } from 'node:worker_threads';

export interface Turn {
  upTo: number;
  rowsASecond: number;
}

/** Packs in a thread with a heap of its own. In the writer's, its garbage would pause every answer. */
export class PackingThread {
  #worker?: Worker;

  constructor(private readonly url: string) {}

  /** Returns how many rows it packed. One turn at a time. */
  async pack(turn: Turn, signal: AbortSignal): Promise<number> {
    const worker = (this.#worker ??= this.#start());
    worker.postMessage(turn);
    const [rows] = (await once(worker, 'message', { signal })) as [number];
    return rows;
  }

  /** Its connections close, which undoes the block that was under way. */
  async stop(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }

  #start(): Worker {
    const file = new URL('packing-worker.js', import.meta.url);
    const resourceLimits = { maxYoungGenerationSizeMb: 16 };
    return new Worker(file, { workerData: this.url, execArgv: [], resourceLimits }).on('error', () => {
      this.#worker = undefined;
    });
  }
}
