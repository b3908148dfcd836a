import { isUtf8 } from 'node:buffer';

/** Far above the largest row, which is a parked message or the settings of a very large network. */
export const LONGEST_LINE = 16 * 1024 * 1024;
const NEWLINE = 0x0a;

export class LineTooLong extends Error {}

/** An export starts with `{`, so UTF-16 shows even without its mark. */
function utf16Of([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first === 0x7b && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second === 0x7b)) return 'utf-16be';
  return undefined;
}

async function* asUtf8(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let first = true;
  for await (let chunk of chunks) {
    if (first) {
      const encoding = utf16Of(chunk);
      if (encoding) decoder = new TextDecoder(encoding);
      else if (chunk.toString('hex', 0, 3) === 'efbbbf') chunk = chunk.subarray(3);
      first = false;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (decoder) yield Buffer.from(decoder.decode());
}

/** In a line of invalid UTF-8, high bytes become NUL. Decoded as U+FFFD, they could pass for one that the row has. */
function decode(bytes: Buffer): string[] {
  if (isUtf8(bytes)) return bytes.toString().split('\n');
  return bytes
    .toString('latin1')
    .split('\n')
    .map((line) => {
      const octets = Buffer.from(line, 'latin1');
      return isUtf8(octets) ? octets.toString() : line.replace(/[\x80-\xff]/g, '\0');
    });
}

const withoutReturn = (line: string) => (line.endsWith('\r') ? line.slice(0, -1) : line);

/** The lines of a text file, whatever Windows has done to its encoding and its line ends. */
export async function* readLines(chunks: AsyncIterable<Buffer>): AsyncGenerator<string[]> {
  let pending: Buffer[] = [];
  let length = 0;
  for await (const chunk of asUtf8(chunks)) {
    const end = chunk.lastIndexOf(NEWLINE);
    if (length + (end < 0 ? chunk.length : chunk.indexOf(NEWLINE)) > LONGEST_LINE) throw new LineTooLong();
    if (end >= 0) {
      yield decode(Buffer.concat([...pending, chunk.subarray(0, end)])).map(withoutReturn);
      pending = [];
      length = 0;
    }
    pending.push(chunk.subarray(end + 1));
    length += chunk.length - end - 1;
  }
  if (length > 0) yield decode(Buffer.concat(pending)).map(withoutReturn);
}
