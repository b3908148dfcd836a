import { randomBytes } from 'node:crypto';
import { createWriteStream, rmSync } from 'node:fs';
import { realpath, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { printable } from '#plain-text';
import { DEFAULT_CONFIG } from '../config-option.ts';
import { UsageError } from '../usage-error.ts';
import type { SourceOptions } from './options.ts';

export type OutOptions = SourceOptions & { out: string; key?: string };
type Chunks = AsyncIterable<string | Buffer> | string[];

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const statOf = (path: string) => stat(path).catch(() => undefined);

async function replaceAtomically(path: string, chunks: Chunks, mode?: number): Promise<void> {
  const partial = `${path}.${randomBytes(4).toString('hex')}.partial`;
  const discard = () => rmSync(partial, { force: true });
  const discardAndDie = (signal: NodeJS.Signals) => {
    discard();
    // If there is another listener, it ends the process: it may have a database to close first.
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.prependOnceListener(signal, discardAndDie);
  const file = createWriteStream(partial, { flags: 'wx', mode, flush: true, highWaterMark: 1 << 20 });
  const closed = new Promise<void>((resolve) => file.once('close', resolve));
  try {
    await pipeline(chunks, file);
    await rename(partial, path);
  } finally {
    await closed;
    discard();
    for (const signal of SIGNALS) process.off(signal, discardAndDie);
  }
}

/** The file appears whole or not at all, and never in place of one that the command reads. */
export async function writeOut({ out, file = [], config = DEFAULT_CONFIG, key }: OutOptions, chunks: Chunks) {
  if (out === '-' || out === '/dev/stdout') return pipeline(chunks, process.stdout, { end: false });
  const existing = await statOf(out);
  if (out === '' || existing?.isDirectory()) throw new UsageError(`--out: "${out}" is a folder`);
  if (!(await statOf(dirname(out)))?.isDirectory()) throw new UsageError(`--out: there is no folder ${dirname(out)}`);
  if (!existing) return replaceAtomically(out, chunks);
  if (!existing.isFile()) return pipeline(chunks, createWriteStream(out));
  const inputs = await Promise.all([...file, config, key ?? ''].map(statOf));
  if (inputs.some((input) => input?.ino === existing.ino && input.dev === existing.dev)) {
    throw new UsageError(`--out would overwrite ${out}, which this command reads`);
  }
  return replaceAtomically(await realpath(out), chunks, existing.mode & 0o777);
}

/** Prints the result on standard output, or on stderr if the file itself goes to standard output. */
export function report({ json, out }: { json?: boolean; out?: string }, result: object, words: string): void {
  const print = out === '-' || out === '/dev/stdout' ? console.error : console.log;
  print(json ? JSON.stringify(result) : printable(words));
}
