import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import type { z } from 'zod';
import { check, decodeText, formatComplaint } from '#config';
import { readRow, type StoredRow, UnreadableRow } from '#core/engine';
import { claimedPosition, fromLine, LineTooLong, readLines, UnfitInput } from '#log/audit';
import { BrokenProof } from './fault.ts';
import { type Header, header, line } from './format.ts';

/** A line of a proof, not yet checked. */
export interface ProvedRow extends StoredRow {
  line: number;
  /** As an export has it. */
  text: string;
  salt: Buffer;
  path: string[];
}

/** Gives a file's bytes from the start, as often as it is called. */
export type Bytes = () => AsyncIterable<Buffer>;

export const bytesOf =
  (path: string): Bytes =>
  () =>
    createReadStream(path);

/** By its first word alone, so that a damaged proof is still read as one. */
export async function isProof(path: string): Promise<boolean> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) return false;
  return /^\s*\{\s*"proof"/.test(decodeText(await buffer(createReadStream(path, { end: 255 }))));
}

const countQuotes = (json: string) => json.replace(/\\./g, '').replace(/[^"]+/g, '').length;

/** `JSON.parse` keeps the last of two members of one name. A person, or another parser, may read the first. */
const repeatsAName = (text: string, parsed: unknown) => countQuotes(text) !== countQuotes(JSON.stringify(parsed));

function parse<T>(schema: z.ZodType<T>, text: string, number: number): T {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    if (text.trimEnd().endsWith('}')) throw new BrokenProof('unreadable', 'it is not JSON', number);
    throw new BrokenProof('cut', 'the line is cut off', number);
  }
  const result = check(schema, json);
  if (result.complaints) {
    throw new BrokenProof('unreadable', result.complaints.slice(0, 3).map(formatComplaint).join('; '), number);
  }
  if (repeatsAName(text, json)) throw new BrokenProof('unreadable', 'it has two members of one name', number);
  return result.data;
}

async function* linesOf(bytes: Bytes): AsyncGenerator<{ text: string; number: number }[]> {
  let count = 0;
  try {
    for await (const lines of readLines(bytes())) {
      yield lines.map((text) => ({ text, number: ++count })).filter(({ text }) => text.trim() !== '');
    }
  } catch (error) {
    throw error instanceof LineTooLong ? new BrokenProof('unreadable', 'the line is too long', count + 1) : error;
  }
}

/** Throws `BrokenProof`. */
export async function readHeader(bytes: Bytes): Promise<Header> {
  for await (const [first] of linesOf(bytes)) if (first) return parse(header, first.text, first.number).proof;
  throw new UnfitInput('The file is empty');
}

function rowOf(json: string, number: number): ProvedRow {
  const { row: text, salt, path } = parse(line, json, number);
  const { body, hash } = fromLine(text, number);
  const position = claimedPosition(body);
  try {
    const row = position === undefined ? undefined : readRow(position, body);
    if (row && row.position === position && hash !== '') {
      return { row, body, hash, line: number, text, salt: Buffer.from(salt, 'base64'), path };
    }
  } catch (error) {
    throw error instanceof UnreadableRow ? new BrokenProof('altered', error.message, number) : error;
  }
  throw new BrokenProof('altered', "its row is not a line of a log's export", number);
}

/** Throws `BrokenProof`, once it has given the rows before the fault. */
export async function* readRows(bytes: Bytes): AsyncGenerator<ProvedRow> {
  let isHeader = true;
  for await (const lines of linesOf(bytes)) {
    for (const { text, number } of lines) {
      if (!isHeader) yield rowOf(text, number);
      isHeader = false;
    }
  }
}
