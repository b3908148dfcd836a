const MIB = 1024 * 1024;

/** A fleet is checked whole before any of it is stored, so it has to fit in memory. */
export const MOST_BYTES = 32 * MIB;
export const MOST_ROWS = 500_000;
/** A workbook's XML takes several times the room of the same rows as CSV. */
export const MOST_UNPACKED = 160 * MIB;
/** In the rectangles from each sheet's A1 to its last value. */
export const MOST_CELLS = 20_000_000;

export const TOO_LARGE = `the file is larger than ${MOST_BYTES / MIB} MiB: split it`;
export const TOO_MUCH_TEXT = `the workbook has over ${MOST_BYTES / MIB} MiB of text: split it`;
export const UNPACKS_TOO_LARGE = `the workbook unpacks to over ${MOST_UNPACKED / MIB} MiB: split it, or save the sheet as CSV`;

/** The bytes of a file; undefined as soon as it passes the limit. */
export async function collect(chunks: AsyncIterable<Buffer>): Promise<Buffer | undefined> {
  const parts: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > MOST_BYTES) return undefined;
    parts.push(chunk);
  }
  return Buffer.concat(parts);
}
