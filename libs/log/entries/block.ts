import { brotliCompressSync, brotliDecompressSync, constants, crc32 } from 'node:zlib';
import { chainHash, networkEvent, readRow, UnreadableRow } from '#core/engine';
import type { LogEntry } from './entry.ts';
import { keysOf } from './keys.ts';

/** No block crosses a multiple of this. More rows pack hardly better, and make one row dearer to read. */
export const BLOCK_ROWS = 512;

/** The last position that can be in one block with this one. */
export const blockEnd = (position: number): number => Math.ceil(position / BLOCK_ROWS) * BLOCK_ROWS;

const QUALITY = 5;
/** A window of 2^18 bytes is about one block. The default would have each block allocate megabytes. */
const WINDOW = 18;
const NEWLINE = 10;

/** What a block says of its rows. All of it follows from them. Migration 004 describes each member. */
export interface BlockHead {
  first: number;
  last: number;
  firstAt: number;
  keys: number[];
  configured: string[] | null;
}

/** What it takes to unpack a block. */
export interface Block extends Pick<BlockHead, 'first' | 'last'> {
  previous: string;
  hash: string;
  size: number;
  checksum: number;
  rows: Buffer;
}

export class DamagedBlock extends UnreadableRow {
  readonly last: number;
  readonly detail: string;

  constructor({ first, last }: Pick<Block, 'first' | 'last'>, reason: string) {
    const detail = `the block of rows ${first} to ${last} is damaged: ${reason}`;
    super(first, detail);
    this.last = last;
    this.detail = detail;
  }
}

/** Throws `UnreadableRow` for an entry whose columns differ from its text: packing would hide that. */
export function headOf(entries: LogEntry[]): BlockHead {
  const configured: string[] = [];
  const rows = entries.map((entry) => {
    const row = readRow(entry.position, entry.body);
    const column = (['position', 'at', 'subscriber'] as const).find((name) => entry[name] !== row[name]);
    if (column) throw new UnreadableRow(entry.position, `the column "${column}" was altered`);
    if (networkEvent(row)?.type === 'NetworkConfigured') configured.push(entry.body);
    return row;
  });
  const [first, last] = [rows[0], rows.at(-1)];
  if (!first || !last) throw new Error('A block needs a row');
  return {
    first: first.position,
    last: last.position,
    firstAt: first.at,
    keys: keysOf(rows),
    configured: configured.length > 0 ? configured : null,
  };
}

/** `previous` is the hash of the row before the first. Only unpacking shows whether the entries follow from it. */
export function packBlock(previous: string, entries: LogEntry[]): Block & BlockHead {
  const head = headOf(entries);
  const text = Buffer.from(entries.map(({ body }) => body).join('\n'));
  const params = {
    [constants.BROTLI_PARAM_QUALITY]: QUALITY,
    [constants.BROTLI_PARAM_LGWIN]: WINDOW,
    [constants.BROTLI_PARAM_SIZE_HINT]: text.length,
  };
  const rows = brotliCompressSync(text, { params, chunkSize: 64 * 1024 });
  return { ...head, previous, hash: entries.at(-1)?.hash ?? '', size: text.length, checksum: crc32(text), rows };
}

const OPENING = /^\{"position":\d+,"at":(\d+),"version":\d+,"subscriber":"([^"\\]*)"/;

/** The writer puts these members first, so the rest need seldom be parsed. */
function entryOf(position: number, body: string, hash: string): LogEntry {
  const [, time, name] = OPENING.exec(body) ?? [];
  const { at, subscriber } = name === undefined ? readRow(position, body) : { at: Number(time), subscriber: name };
  return { position, at, subscriber, hash, body };
}

/** The text of a block. */
export class Unpacked {
  /** Throws `DamagedBlock`. It takes a tenth of a millisecond, which is less than handing it to a thread would. */
  static of(block: Block): Unpacked {
    let text: Buffer;
    try {
      text = brotliDecompressSync(block.rows, { chunkSize: Math.max(block.size + 1, 64), maxOutputLength: block.size });
    } catch {
      throw new DamagedBlock(block, 'it cannot be decompressed');
    }
    if (crc32(text) !== block.checksum) throw new DamagedBlock(block, 'its checksum is wrong');
    return new Unpacked(block, text);
  }

  private constructor(
    readonly block: Block,
    private readonly text: Buffer,
  ) {}

  /** Every row, with its hash worked out again. */
  chained(): LogEntry[] {
    let hash = this.block.previous;
    const bodies = this.text.toString().split('\n');
    return bodies.map((body, index) => entryOf(this.block.first + index, body, (hash = chainHash(hash, body))));
  }

  /** The same, once they have been seen to lead to the block's hash. Throws `DamagedBlock`. */
  entries(): LogEntry[] {
    const entries = this.chained();
    const last = entries.at(-1);
    if (last?.hash === this.block.hash && last.position === this.block.last) return entries;
    throw new DamagedBlock(this.block, 'its rows do not lead to its hash');
  }

  /** The text of the rows after one position and up to another, as far as the block has them. */
  bodies(after: number, upTo: number): string[] {
    const { text, block } = this;
    const found: string[] = [];
    for (let position = block.first, start = 0; position <= upTo && start < text.length; position++) {
      const end = text.indexOf(NEWLINE, start) + 1 || text.length + 1;
      if (position > after) found.push(text.toString('utf8', start, end - 1));
      start = end;
    }
    return found;
  }

  /** The last position at or before a time. */
  positionAt(time: number): number {
    const { first, last } = this.block;
    const later = this.bodies(0, last).findIndex((body, index) => entryOf(first + index, body, '').at > time);
    return later < 0 ? last : first + later - 1;
  }

  /** The rows of one stream, without their hashes. It searches the bytes, at a small part of the cost of `entries`. */
  stream(subscriber: string): Omit<LogEntry, 'hash'>[] {
    const { text } = this;
    const mention = `"subscriber":${JSON.stringify(subscriber)}`;
    const found: LogEntry[] = [];
    for (let at = text.indexOf(mention), end; at >= 0; at = end < 0 ? -1 : text.indexOf(mention, end)) {
      end = text.indexOf(NEWLINE, at);
      const body = text.toString('utf8', text.lastIndexOf(NEWLINE, at) + 1, end < 0 ? undefined : end);
      found.push(entryOf(Number(/\d+/.exec(body)?.[0]), body, ''));
    }
    return found.filter((row) => row.subscriber === subscriber);
  }
}
