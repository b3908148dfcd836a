import { randomBytes } from 'node:crypto';
import { createWriteStream, rmSync } from 'node:fs';
import { realpath, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { refuseIfKept } from './kept-files.ts';
import { UsageError } from './usage-error.ts';

export type Chunks = AsyncIterable<string | Buffer> | (string | Buffer)[];

export interface OutFile {
  /** The option that names it. */
  flag: string;
  path: string;
  /** The files that the command reads. */
  reads?: (string | undefined)[];
  /** The text of a seal or a checkpoint at the path, if the log agrees with it. */
  agreed?: string;
}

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

/** Throws unless the file may be written. A command that works long before it writes asks this first. */
export async function checkOutFile({ flag, path, reads = [], agreed }: OutFile): Promise<void> {
  const existing = await statOf(path);
  if (path === '' || existing?.isDirectory()) throw new UsageError(`${flag}: "${path}" is a folder`);
  const folder = dirname(path);
  if (!(await statOf(folder))?.isDirectory()) throw new UsageError(`${flag}: there is no folder ${folder}`);
  if (!existing?.isFile()) return;
  const inputs = await Promise.all(reads.map((input) => statOf(input ?? '')));
  if (inputs.some((input) => input?.ino === existing.ino && input.dev === existing.dev)) {
    throw new UsageError(`${flag} would overwrite ${path}, which this command reads`);
  }
  await refuseIfKept(path, agreed);
}

/** Every file that a user names is written by this. It appears whole or not at all. */
export async function writeOutFile(file: OutFile, chunks: Chunks): Promise<void> {
  if (file.path === '/dev/stdout') return pipeline(chunks, process.stdout, { end: false });
  await checkOutFile(file);
  const existing = await statOf(file.path);
  if (!existing) return replaceAtomically(file.path, chunks);
  if (!existing.isFile()) return pipeline(chunks, createWriteStream(file.path));
  return replaceAtomically(await realpath(file.path), chunks, existing.mode & 0o777);
}
