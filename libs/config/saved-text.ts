import { isUtf8 } from 'node:buffer';
import { createReadStream } from 'node:fs';
import iconv from 'iconv-lite';
import { FileError } from './file-error.ts';

/** Stands in decoded text for bytes that are not of its encoding. */
export const UNDECODABLE = '\uFFFD';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'there is no permission to read it',
};

/** Why a file cannot be read, in words. */
export const unreadable = ({ code = '', message }: NodeJS.ErrnoException): string => REASONS[code] ?? message;

/** By the byte-order mark, or else by the zeros that the first character has in a wide encoding. */
function wideEncoding([a, b, c, d]: Uint8Array): string | undefined {
  if (a === 0 && b === 0) return 'utf-32be';
  if (c === 0 && d === 0) return 'utf-32le';
  if ((a === 0xfe && b === 0xff) || a === 0) return 'utf-16be';
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le';
  return undefined;
}

/** Each run of bytes past ASCII is judged alone, since an editor may have added Windows-1252 to a file in UTF-8. */
function decodeNarrow(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes.toString('latin1').replace(/[\x80-\xff]+/g, (text) => {
    const run = Buffer.from(text, 'latin1');
    return isUtf8(run) ? run.toString() : iconv.decode(run, 'windows-1252');
  });
}

/** Text as people save it, with no byte-order mark and with `\n` for every line end. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 'utf-8' : wideEncoding(bytes);
  const known = marked ?? encoding;
  return (known ? iconv.decode(Buffer.from(bytes), known) : decodeNarrow(Buffer.from(bytes)))
    .replace(/^\uFEFF+/, '')
    .replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? '\n' : '\n'.repeat(end.length)));
}

/** Reads no further than the limit, so a pipe or a device cannot fill the memory. Throws a `FileError`. */
export async function readText(path: string, maxBytes: number): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) break;
      chunks.push(chunk);
    }
  } catch (error) {
    throw new FileError(path, [{ message: unreadable(error as Error) }]);
  }
  if (size > maxBytes) throw new FileError(path, [{ message: `the file is larger than ${maxBytes} bytes` }]);
  return decodeText(Buffer.concat(chunks));
}
