import { type Base, BASE_LINE, type BaseSource, nameOf, partIn } from '#log/base';
import { LineTooLong } from './lines.ts';
import type { Pages } from './log.ts';

export const isOfBase = (line: string): boolean => line === '' || line.startsWith(BASE_LINE);

/** The base with which an export opens. `read` gives the file's lines from its start. */
export function baseInFile(base: Base, read: () => Pages<string>): BaseSource {
  async function* lines(): Pages<string> {
    try {
      for await (const page of read()) {
        const end = page.findIndex((line) => !isOfBase(line));
        yield (end < 0 ? page : page.slice(0, end)).filter((line) => line !== '');
        if (end >= 0) return;
      }
    } catch (error) {
      // The reader of the rows meets it too, and says where it is.
      if (!(error instanceof LineTooLong)) throw error;
    }
  }
  return {
    ...base,
    lines,
    async *parts(kind, names) {
      for await (const page of lines()) {
        yield page.flatMap((line) => partIn(kind, line) ?? []).filter((part) => names?.includes(nameOf(part)) ?? true);
      }
    },
  };
}
