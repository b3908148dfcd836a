import { once } from 'node:events';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { BadFleet, refuse } from '../problems.ts';
import type { Sheet } from '../sheet.ts';
import type { Answer } from './thread.ts';

/** The last resort, for a file that is within every stated limit and still too much. */
const HEAP_MB = 1024;
const PATIENCE_MS = 50_000;

/** Reads an .xlsx file in a thread of its own, so that a server goes on with its calls. Throws `BadFleet`. */
export async function readWorkbook(bytes: Buffer): Promise<Sheet[]> {
  // From the package's root, since a thread needs the built file even when the tests run this one from source.
  const root = join(createRequire(import.meta.url).resolve('swmi/package.json'), '..');
  const thread = new Worker(join(root, 'dist/libs/fleet/workbook/thread.js'), {
    workerData: bytes,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  const [answer] = (await once(thread, 'message', { signal: AbortSignal.timeout(PATIENCE_MS) })
    .catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY' && error.code !== 'ABORT_ERR') throw error;
      refuse('the workbook takes too much time or memory to read: split it, or save the sheet as CSV');
    })
    .finally(() => thread.terminate())) as [Answer];
  if ('problems' in answer) throw new BadFleet(answer.problems);
  return answer.sheets;
}
