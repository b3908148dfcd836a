import { toHeader, toLine } from './format.ts';
import type { Filter, Log } from './log.ts';

/** A file's content, and how many rows or records it has had so far. */
export interface Output {
  count: number;
  chunks: AsyncIterable<string | Buffer>;
}

export const isEverything = (filter: Filter): boolean => Object.values(filter).every((bound) => bound === undefined);

/** JSON Lines. A full export copies the base and the rows unread, so that a damaged log can be kept as evidence. */
export function exportLog(log: Log, filter: Filter = {}): Output {
  const output = { count: 0, chunks: chunks() };
  async function* chunks() {
    const full = isEverything(filter) && !log.filtered;
    if (!full) yield toHeader(await log.identity(), filter, log);
    else for await (const lines of log.base?.lines() ?? []) yield lines.map((line) => `${line}\n`).join('');
    for await (const page of full ? log.entries() : log.select(filter)) {
      output.count += page.length;
      if (page.length > 0) yield page.map(toLine).join('');
    }
  }
  return output;
}
