import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Build } from './build.ts';

const PEAK_MEMORY = new URL('peak-memory.js', import.meta.url).href;

export const MB = 1e6;

export interface Ending {
  stdout: string;
  seconds: number;
  /** The largest resident size, in bytes. */
  peak: number;
}

/** Starts the built command. `ended` rejects unless it exits with 0. */
export function launch(
  args: string[],
  { main }: Build,
  nodeOptions: string[] = [],
): { child: ChildProcess; ended: Promise<Ending> } {
  const start = performance.now();
  const child = spawn(process.execPath, [...nodeOptions, '--import', PEAK_MEMORY, main, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
  });
  const outputs = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const ended = Promise.all([outputs, once(child, 'close')]).then(([[stdout = '', stderr, peak]]) => {
    if (child.exitCode === 0) return { stdout, seconds: (performance.now() - start) / 1000, peak: Number(peak) };
    throw new Error(
      `swmi ${args[0]} ended with ${child.exitCode ?? child.signalCode}: ${stderr}${stdout.slice(-2000)}`,
    );
  });
  return { child, ended };
}
