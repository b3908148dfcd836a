import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { readRow, type StoredRow } from '#core/engine';
import { baseIn, type BaseSource } from '#log/base';
import { requireBounds, requireVouched } from './expired.ts';
import { BrokenLog } from './fault.ts';
import { baseInFile, isOfBase } from './file-base.ts';
import { claimedPosition, fromHeader, fromLine } from './format.ts';
import { identityOf } from './identity.ts';
import { LineTooLong, LONGEST_LINE, readLines } from './lines.ts';
import { type Entry, type Filter, type Identity, isPast, type Log, matches } from './log.ts';
import { type Head, lastOf, type OnProgress, type Pages, type Part, UnfitInput } from './log.ts';
import { isOfOthers, linesToKeep, Selections } from './selections.ts';
import { skim } from './skim.ts';
import { chained } from './verify.ts';

const CHUNK = 128 * 1024;

/** An export. Whatever reads rows from a full one checks the chain on the way. */
export class FileLog implements Log {
  base?: BaseSource;
  readonly #selections = new Selections();
  #header?: ReturnType<typeof fromHeader>;
  #vouched?: Promise<void>;

  static async open(path: string, onProgress?: OnProgress): Promise<FileLog> {
    const file = await stat(path).catch((error: NodeJS.ErrnoException) => {
      throw new UnfitInput(error.code === 'ENOENT' ? `${path} does not exist` : error.message);
    });
    if (!file.isFile()) throw new UnfitInput(`${path} is not a regular file`);
    const log = new FileLog(path, file.size, onProgress);
    try {
      for await (const [first = ''] of readLines(log.#chunks())) {
        log.#header = fromHeader(first);
        const base = baseIn(first);
        log.base = base && baseInFile(base, () => readLines(log.#chunks(false)));
        break;
      }
    } catch (error) {
      if (!(error instanceof LineTooLong)) throw error;
    }
    return log;
  }

  private constructor(
    private readonly path: string,
    private readonly size: number,
    private readonly onProgress?: OnProgress,
  ) {}

  get filtered(): object | undefined {
    return this.#header?.filtered;
  }

  get cut(): Log['cut'] {
    return this.base ?? this.#header?.cut;
  }

  async identity(): Promise<Identity> {
    return this.#header ? { network: this.#header.network, kind: this.#header.kind } : identityOf(this);
  }

  async *entries(): Pages<Entry> {
    let line = 0;
    let count = this.base?.position ?? 0;
    let inBase = this.base !== undefined;
    try {
      for await (const lines of readLines(this.#chunks())) {
        const page: Entry[] = [];
        for (const text of lines) {
          if (++line === 1 && this.#header) continue;
          inBase &&= isOfBase(text);
          if (!inBase && text !== '') page.push(fromLine(text, line));
        }
        count += page.length;
        yield page;
      }
    } catch (error) {
      if (!(error instanceof LineTooLong)) throw error;
      throw new BrokenLog('altered', count + 1, `the line is longer than ${LONGEST_LINE >> 20} MiB`, line + 1);
    }
  }

  async skim(sealed?: Head): Promise<Head | undefined> {
    return (await skim(this.path, this.size, { sealed }, this.onProgress))?.head;
  }

  async *select(filter: Filter): Pages<StoredRow> {
    requireBounds(this.cut, filter);
    yield* this.#selections.of(filter, (wanted) => this.#read(wanted));
  }

  async *#read(filter: Filter): Pages<StoredRow> {
    if (this.base) await (this.#vouched ??= requireVouched(this.base, chained(this.entries(), this.base)));
    for await (const entries of this.filtered ? this.entries() : this.#checked(filter)) {
      const page: StoredRow[] = [];
      for (const { body, hash, line } of entries) {
        if (!this.filtered && isOfOthers(body, filter)) continue;
        const position = claimedPosition(body);
        if (position === undefined) throw new UnfitInput(`Line ${line} of ${this.path} is not a row`);
        const row = readRow(position, body);
        if (matches(row, filter)) page.push({ row, body, hash });
        if (position === filter.toPosition || isPast(row, filter)) {
          yield page;
          return;
        }
      }
      yield page;
    }
  }

  latest(filter: Filter, most: number): Promise<StoredRow[]> {
    return lastOf(this.select(filter), most);
  }

  parts(filter: Filter): Promise<Part[]> {
    return Promise.resolve([{ streams: this.base?.parts('Stream', filter.subscribers), rows: this.select(filter) }]);
  }

  /** At least the entries that match. */
  async *#checked(filter: Filter): Pages<Entry> {
    const keep = this.base ? undefined : linesToKeep(filter);
    const skimmed = keep && (await skim(this.path, this.size, { keep }, this.onProgress));
    if (skimmed) yield skimmed.kept.map((text) => fromLine(text, 0));
    else yield* chained(this.entries(), this.base);
  }

  async *#chunks(tell = true): AsyncGenerator<Buffer> {
    if (this.size === 0) return;
    let done = 0;
    for await (const chunk of createReadStream(this.path, { highWaterMark: CHUNK, end: this.size - 1 })) {
      yield chunk as Buffer;
      if (tell) this.onProgress?.((done += (chunk as Buffer).length), this.size);
    }
  }
}
