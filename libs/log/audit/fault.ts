import { chainHash } from '#core/engine';
import { claimedPosition } from './format.ts';
import type { Entry, Pages } from './log.ts';

export const PROBLEMS = ['altered', 'removed', 'inserted', 'reordered', 'cut', 'rewritten', 'empty'] as const;

/** The first thing that is wrong with a log. */
export class BrokenLog extends Error {
  constructor(
    readonly problem: (typeof PROBLEMS)[number],
    readonly position: number,
    detail: string,
    readonly line?: number,
  ) {
    super(`The log is broken at position ${position}${line && line !== position ? ` (line ${line})` : ''}: ${detail}`);
  }
}

/** Looks through the rows after a bad one, which show whether a row was removed, inserted or moved. */
async function survey(rest: Pages<Entry>, expected: number, claimed?: number) {
  const seen = { any: false, next: undefined as number | undefined, expected: false, claimed: false, highest: 0 };
  for await (const page of rest) {
    for (const { body } of page) {
      const position = claimedPosition(body);
      if (!seen.any) seen.next = position;
      seen.any = true;
      if (claimed === undefined || claimed <= expected) return seen;
      seen.expected ||= position === expected;
      seen.claimed ||= position === claimed;
      seen.highest = Math.max(seen.highest, position ?? 0);
    }
  }
  return seen;
}

/** Names what happened at `position`, where `entry` stands and does not follow from the hash `previous`. */
export async function diagnose(
  position: number,
  previous: string,
  entry: Entry,
  rest: Pages<Entry>,
): Promise<BrokenLog> {
  const { body, hash, line } = entry;
  const fault = (problem: BrokenLog['problem'], detail: string) => new BrokenLog(problem, position, detail, line);
  const claimed = claimedPosition(body);
  if (claimed !== position && chainHash(previous, body.replace(/\d+/, String(position))) === hash) {
    return fault('altered', "the row's position was altered");
  }
  const after = await survey(rest, position, claimed);
  if (claimed !== undefined && claimed < position) {
    return fault('inserted', `a second row ${claimed} was inserted`);
  }
  if (claimed !== undefined && claimed > position) {
    if (!after.expected) {
      const rows = claimed === position + 1 ? 'the row was' : `rows ${position} to ${claimed - 1} were`;
      return fault('removed', `${rows} removed`);
    }
    const isExtra = after.next === position && (after.claimed || claimed > after.highest + 1);
    if (!isExtra) return fault('reordered', `rows were reordered, and row ${claimed} stands here`);
  }
  if (after.next === position) return fault('inserted', 'a row was inserted');
  if (!after.any && hash === '' && claimed === position && !/"\}$|"hash":"\w+"\}/.test(body)) {
    return fault('cut', 'the file is cut off within the row');
  }
  return fault('altered', hash === '' ? 'the row was altered, and ends in no hash' : 'the row was altered');
}
