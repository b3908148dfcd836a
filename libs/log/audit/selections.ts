import { ROW_VERSION, type StoredRow } from '#core/engine';
import { type Filter, matches, type Pages } from './log.ts';
import type { Stretch } from './stretch.ts';

const MOST_ROWS = 20_000;

const OPENING = new RegExp(
  `^\\{"position":(\\d+),"at":(\\d+),"version":${ROW_VERSION},"subscriber":"[^"]*","event":\\{"type":"`,
);

/**
 * Whether a row can be passed over unparsed: it opens as every row does, is within the bounds, and its text has not
 * the name that is asked for. With a backslash in it, the name might be there in another spelling.
 */
export function isOfOthers(
  body: string,
  { call, subscribers, until = Infinity, toPosition = Infinity }: Filter,
): boolean {
  const isNamed = call === undefined ? (subscribers?.some((name) => body.includes(name)) ?? true) : body.includes(call);
  if (isNamed || body.includes('\\')) return false;
  const [, position, at] = OPENING.exec(body) ?? [];
  return Number(position) < toPosition && Number(at) <= until;
}

/** The same question for a skim, which reads the whole file and so is no use where a bound ends the reading. */
export function linesToKeep({ call, subscribers, until, toPosition }: Filter): Stretch['keep'] {
  const names = call === undefined ? subscribers : [call];
  if (!names || (until ?? toPosition) !== undefined) return undefined;
  return { texts: [...names, '\\'], opening: OPENING, most: MOST_ROWS };
}

const covers = (wide: Filter, narrow: Filter): boolean =>
  (wide.call === undefined || wide.call === narrow.call) &&
  (!wide.subscribers || (narrow.subscribers?.every((name) => wide.subscribers?.includes(name)) ?? false)) &&
  (wide.until ?? Infinity) >= (narrow.until ?? Infinity) &&
  (wide.toPosition ?? Infinity) >= (narrow.toPosition ?? Infinity);

/** The rows of subscribers and calls that were read from a file. A replay asks for them several times. */
export class Selections {
  readonly #kept: { filter: Filter; rows: StoredRow[] }[] = [];

  async *of(filter: Filter, read: (filter: Filter) => Pages<StoredRow>): Pages<StoredRow> {
    const asked = (rows: StoredRow[]) => rows.filter(({ row }) => matches(row, filter));
    const known = this.#kept.find((selection) => covers(selection.filter, filter));
    if (known) {
      yield asked(known.rows);
      return;
    }
    const { subscribers, call, types, since, fromPosition } = filter;
    if ((subscribers ?? call) === undefined || (types ?? since ?? fromPosition) !== undefined) {
      yield* read(filter);
      return;
    }

    const wide = { ...filter, subscribers: subscribers && [...new Set([...subscribers, ...this.#streamsOfCalls()])] };
    let rows: StoredRow[] | undefined = [];
    for await (const page of read(wide)) {
      // A hash is a slice of the text that was read with it, and would keep all that in memory.
      rows?.push(...page.map((stored) => ({ ...stored, hash: Buffer.from(stored.hash).toString() })));
      if (rows && rows.length > MOST_ROWS) rows = undefined;
      yield asked(page);
    }
    if (rows) this.#kept.push({ filter: wide, rows });
  }

  /** A call's state needs its parties' rows, and its ladder those of telephone numbers too. One pass reads both. */
  #streamsOfCalls(): string[] {
    return this.#kept.flatMap(({ filter, rows }) => (filter.call ? rows.map(({ row }) => row.subscriber) : []));
  }
}
