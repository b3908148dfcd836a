import type { KeyObject } from 'node:crypto';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { type Checkpoint, readCheckpoint } from './checkpoint.ts';
import { keyId, originOf } from './keys.ts';

/** The file with the last checkpoint that a node signed. It is outside the database, so no restore takes it back. */
export class LastSigned {
  readonly path: string;
  #contradicted?: string;

  constructor(
    { dataDir, network }: { dataDir: string; network: string },
    private readonly key: KeyObject,
  ) {
    this.path = join(dataDir, `checkpoint-${keyId(originOf(network), key)}`);
  }

  async read(): Promise<Checkpoint | undefined> {
    try {
      return readCheckpoint(await readFile(this.path, 'utf8'), this.key);
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
      throw new Error(`${this.path} cannot be read. ${message}`, { cause: error });
    }
  }

  async write({ text }: Checkpoint): Promise<void> {
    const partial = `${this.path}.${process.pid}.partial`;
    await mkdir(dirname(this.path), { recursive: true });
    await writeFile(partial, text, { flush: true });
    await rename(partial, this.path);
  }

  /** Notes that the log contradicts a checkpoint, since the rows that show it will expire. */
  async noteContradicted({ text }: Checkpoint): Promise<void> {
    if (this.#contradicted === text) return;
    this.#contradicted = text;
    await writeFile(`${this.path}.contradicted`, text, { flush: true });
  }

  async wasContradicted({ text }: Checkpoint): Promise<boolean> {
    return (
      text === (this.#contradicted ?? (await readFile(`${this.path}.contradicted`, 'utf8').catch(() => undefined)))
    );
  }
}
