// A worker thread runs this too, so it imports nothing of the project.
import { isUtf8 } from 'node:buffer';
import { hash } from 'node:crypto';
import { open } from 'node:fs/promises';

/** The lines of an export that begin at or after the byte `from`, and before the byte `to`. */
export interface Stretch {
  path: string;
  from: number;
  to: number;
  sealed?: { position: number; hash: string };
  /** Keeps the lines that have one of these texts or lack the usual opening, unless there are more than `most`. */
  keep?: { texts: string[]; opening: RegExp; most: number };
}

/** Rows that each follow from the line before: the bytes that they take, their positions, and the last hash. */
export interface Sound {
  start: number;
  end: number;
  first: number;
  last: number;
  hash: string;
  kept: string[];
}

const BUFFER = 1 << 20;
const NEWLINE = 0x0a;
const HASH = 64;
const OPENING = 128;
/** What a line has before it: the previous line's hash, its `"}` and its newline. */
const LEAD = HASH + 3;
const HASH_MEMBER = ',"hash":""}'.length + HASH;

/** Moves the previous hash up to the line and closes the body, so that the hashed bytes are never copied or decoded. */
function hashInPlace(bytes: Buffer, start: number, end: number, position: number): string | undefined {
  const member = end - HASH_MEMBER;
  if (member <= start) return undefined;
  const written = bytes.toString('latin1', member, end);
  bytes.copyWithin(start - HASH, start - LEAD, start - LEAD + HASH);
  bytes[member] = 0x7d;
  const opening = `{"position":${position},`;
  if (bytes.toString('latin1', start, start + opening.length) !== opening) return undefined;
  const digest = hash('sha256', bytes.subarray(start - HASH, member + 1));
  return written === `,"hash":"${digest}"}` ? digest : undefined;
}

/** Says of each line of the bytes, in turn, whether to keep it. One search through many lines is quicker than many. */
function keeper(bytes: Buffer, { texts, opening }: NonNullable<Stretch['keep']>) {
  const find = (from: number) => Math.min(...texts.map((text) => bytes.indexOf(text, from)).filter((at) => at >= 0));
  let next = find(LEAD);
  return (start: number, end: number): boolean => {
    if (next > end) return !opening.test(bytes.toString('latin1', start, start + OPENING));
    next = find(end);
    return true;
  };
}

/** Undefined for anything but sound rows, as swmi writes them. It does not say what is wrong, or that anything is. */
export async function checkStretch(
  { path, from, to, sealed, keep }: Stretch,
  onRead?: (bytes: number) => void,
): Promise<Sound | undefined> {
  const file = await open(path);
  const buffer = Buffer.alloc(BUFFER, '0');
  const read = async (offset: number) => {
    const skipped = offset === 0 ? LEAD : 0;
    const { bytesRead } = await file.read(buffer, skipped, BUFFER - skipped, offset - LEAD + skipped);
    return buffer.subarray(0, buffer.lastIndexOf(NEWLINE, skipped + bytesRead - 1) + 1);
  };
  try {
    const start = from === 0 ? 0 : from + (await read(from)).indexOf(NEWLINE, LEAD - 1) + 1 - LEAD;
    if (start < from) return undefined;
    let bytes = await read(start);
    const first = from === 0 ? 1 : parseInt(bytes.toString('latin1', LEAD + '{"position":'.length, LEAD + 30));
    const sound: Sound = { start, end: start, first, last: first - 1, hash: '', kept: [] };
    for (; sound.end < to; bytes = await read(sound.end)) {
      if (bytes.length <= LEAD || !isUtf8(bytes.subarray(LEAD))) return undefined;
      const isKept = keep && keeper(bytes, keep);
      for (let line = LEAD; line < bytes.length && sound.end < to;) {
        const end = bytes.indexOf(NEWLINE, line);
        if (keep && isKept?.(line, end) && sound.kept.push(bytes.toString('utf8', line, end)) > keep.most)
          return undefined;
        const digest = hashInPlace(bytes, line, end, ++sound.last);
        if (!digest || (sound.last === sealed?.position && digest !== sealed.hash)) return undefined;
        sound.hash = digest;
        sound.end += end + 1 - line;
        line = end + 1;
      }
      onRead?.(sound.end - start);
    }
    return sound;
  } finally {
    await file.close();
  }
}
