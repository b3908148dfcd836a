import { inflateRawSync } from 'node:zlib';
import { Unzip, UnzipPassThrough } from 'fflate';
import { MOST_UNPACKED, UNPACKS_TOO_LARGE } from '../limits.ts';
import { refuse } from '../problems.ts';

const SLICE = 16_384;
const MOST_PARTS = 10_000;
const DEFLATE = 8;

/** Leaves a part deflated, since Node's own zlib is faster and can stop at a limit. */
class StillDeflated extends UnzipPassThrough {
  static override compression = DEFLATE;
}

function inflated(part: Buffer, room: number): Buffer {
  try {
    return inflateRawSync(part, { maxOutputLength: Math.max(room, 1) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE') refuse(UNPACKS_TOO_LARGE);
    throw error;
  }
}

/**
 * The XML parts of a zip archive, by path. One that says it is too large is refused at once.
 * What comes out is counted too, since the sizes that an archive gives may be missing or false.
 */
export function xmlParts(archive: Uint8Array): Map<string, Buffer> {
  const parts = new Map<string, Buffer>();
  let [count, declared, unpacked] = [0, 0, 0];
  const unzip = new Unzip((part) => {
    if (++count > MOST_PARTS) refuse(`the workbook has over ${MOST_PARTS} parts: save the sheet as CSV`);
    if (!/\.(xml|rels)$/.test(part.name)) return;
    if ((declared += part.originalSize ?? 0) > MOST_UNPACKED) refuse(UNPACKS_TOO_LARGE);
    const chunks: Uint8Array[] = [];
    part.ondata = (error, chunk, final) => {
      if (error) throw error;
      chunks.push(chunk);
      if (!final) return;
      const stored = Buffer.concat(chunks.splice(0));
      const xml = part.compression === DEFLATE ? inflated(stored, MOST_UNPACKED - unpacked) : stored;
      unpacked += xml.length;
      parts.set(part.name, xml);
    };
    part.start();
  });
  unzip.register(StillDeflated);
  for (let start = 0; start < archive.length; start += SLICE) {
    unzip.push(archive.subarray(start, start + SLICE), start + SLICE >= archive.length);
  }
  return parts;
}
