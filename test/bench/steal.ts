import { readFile } from 'node:fs/promises';
import type { Figure } from './figure.ts';

/** All processor time so far, and the part for which a virtual machine's host ran something else. Only Linux tells. */
async function ticks() {
  const text = await readFile('/proc/stat', 'utf8').catch(() => '');
  const states = text.split(/\s+/, 9).slice(1).map(Number);
  return { all: states.reduce((sum, time) => sum + time, 0), stolen: states[7] ?? 0 };
}

/** Starts to watch the host. The function that it returns gives the share that it has taken, if any. */
export async function watchSteal(): Promise<() => Promise<Figure[]>> {
  const before = await ticks();
  return async () => {
    const after = await ticks();
    const value = (100 * (after.stolen - before.stolen)) / (after.all - before.all);
    return value > 0 ? [{ measure: "Processor time taken by the machine's host", value, unit: '%' }] : [];
  };
}
