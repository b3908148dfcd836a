import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Head, OnProgress } from './log.ts';
import { checkStretch, type Sound, type Stretch } from './stretch.ts';

/** Below this, starting a thread takes longer than the work that it would take over. */
const BYTES_A_THREAD = 32 << 20;
const MOST_THREADS = 8;

/** The head, if the stretches are sound and leave no byte or position out. */
export function joined(stretches: (Sound | undefined)[], size: number): Head | undefined {
  let before = { end: 0, last: 0, hash: '' };
  for (const stretch of stretches) {
    if (stretch?.start !== before.end || stretch.first !== before.last + 1) return undefined;
    before = stretch;
  }
  return before.end === size && before.last > 0 ? { position: before.last, hash: before.hash } : undefined;
}

/**
 * Checks an export's chain on every core: each line has its hash, so a stretch needs only the line before it. It gives
 * the head of a whole log, and otherwise nothing: reading the rows in turn then finds the fault, if there is one.
 */
export async function skim(
  path: string,
  size: number,
  asked: Pick<Stretch, 'sealed' | 'keep'>,
  onProgress?: OnProgress,
) {
  const count = Math.max(1, Math.min(availableParallelism(), MOST_THREADS, Math.floor(size / BYTES_A_THREAD)));
  const bound = (index: number) => Math.floor((size * index) / count);
  const stretch = (index: number) => ({ path, from: bound(index), to: bound(index + 1), ...asked });
  const workers = Array.from(
    { length: count - 1 },
    (_, index) => new Worker(new URL('stretch-worker.js', import.meta.url), { workerData: stretch(index + 1) }),
  );
  try {
    const others = workers.map((worker) => once(worker, 'message').catch(() => []) as Promise<[Sound?]>);
    const first = await checkStretch(stretch(0), (bytes) => onProgress?.(bytes * count, size));
    const stretches = first ? [first, ...(await Promise.all(others)).map(([sound]) => sound)] : [];
    const head = joined(stretches, size);
    if (!head || head.position < (asked.sealed?.position ?? 0)) return undefined;
    return { head, kept: stretches.flatMap((sound) => sound?.kept ?? []) };
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
