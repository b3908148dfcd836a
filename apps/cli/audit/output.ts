import type { Assurance } from '#log/audit';
import { printable } from '#plain-text';
import { DEFAULT_CONFIG } from '../config-option.ts';
import { type Chunks, writeOutFile } from '../out-file.ts';
import type { SourceOptions } from './options.ts';

export type OutOptions = SourceOptions & { out: string; flag?: string };

/** `agreed` is the text of the seal or checkpoint that is there, if the log agrees with it: see `signedAt`. */
export function writeOut(
  { out, flag = '--out', file = [], config = DEFAULT_CONFIG }: OutOptions,
  chunks: Chunks,
  agreed?: string,
) {
  const path = out === '-' ? '/dev/stdout' : out;
  return writeOutFile({ flag, path, reads: [...file, config], agreed }, chunks);
}

/** Prints the result on standard output, or on stderr if the file itself goes to standard output. */
export function report({ json, out }: { json?: boolean; out?: string }, result: object, words: string): void {
  const print = out === '-' || out === '/dev/stdout' ? console.error : console.log;
  print(json ? JSON.stringify(result) : printable(words));
}

export const inJson = ({ checked, notice }: Assurance) => ({ verified: checked !== 'nothing', checked, notice });

export const warningOf = ({ checked, notice }: Assurance): string | undefined =>
  checked === 'nothing' ? notice[0] : undefined;

/** For a file whose format has no room for a remark: if its rows were not verified, stderr says so. */
export function warn(assurance: Assurance): void {
  const warning = warningOf(assurance);
  if (warning !== undefined) console.error(printable(warning));
}
