import { printable } from '#plain-text';
import { DEFAULT_CONFIG } from '../config-option.ts';
import { type Chunks, writeOutFile } from '../out-file.ts';
import type { SourceOptions } from './options.ts';

export type OutOptions = SourceOptions & { out: string };

/** `agreed` is the text of the seal or checkpoint that is there, if the log agrees with it: see `signedAt`. */
export function writeOut({ out, file = [], config = DEFAULT_CONFIG }: OutOptions, chunks: Chunks, agreed?: string) {
  const path = out === '-' ? '/dev/stdout' : out;
  return writeOutFile({ flag: '--out', path, reads: [...file, config], agreed }, chunks);
}

/** Prints the result on standard output, or on stderr if the file itself goes to standard output. */
export function report({ json, out }: { json?: boolean; out?: string }, result: object, words: string): void {
  const print = out === '-' || out === '/dev/stdout' ? console.error : console.log;
  print(json ? JSON.stringify(result) : printable(words));
}
