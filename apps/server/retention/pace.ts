import { setTimeout as sleep } from 'node:timers/promises';
import { BLOCK_ROWS } from '#log/entries';

/** To be awaited after each block, so that the work takes no more than so many rows a second. */
export function paceOf(rowsASecond: number, signal: AbortSignal): () => Promise<void> {
  let began = performance.now();
  return async () => {
    await sleep(Math.max(0, began + (1000 * BLOCK_ROWS) / rowsASecond - performance.now()), undefined, { signal });
    began = performance.now();
  };
}
