import type { ISql } from 'postgres';
import { type Cut, paged, requireUncut } from '#log/entries';
import { type Base, baseIn, type BaseSource, keyIn, keyOf, partIn } from './format.ts';

const PAGE = 1000;

type Line = { key: string; line: string };
type First = Cut & Pick<Base, 'incarnation'> & { line: string };

/** A base that is not as it was written. */
export class DamagedBase extends Error {
  constructor(readonly detail: string) {
    super(`The log's base is damaged: ${detail}`);
  }
}

/** Pages of the lines whose keys begin so. Throws `Expired` if an expiry changes them meanwhile. */
async function* linesOf(sql: ISql, base: Cut, prefix = '', keys?: string[]): AsyncGenerator<Line[]> {
  const pages = paged<Line>(
    (last) => sql<Line[]>`
      select key, line from readable_log_base_lines where key >= ${prefix} ${last ? sql`and key > ${last.key}` : sql``}
        ${prefix ? sql`and key < ${`${prefix.trimEnd()}!`}` : sql``} ${keys ? sql`and key = any(${keys}::text[])` : sql``}
      order by key limit ${PAGE}`,
    PAGE,
  );
  yield* pages;
  await requireUncut(sql, base);
}

/** The hash covers only the text. Readers go by the other columns, so those must agree with it. */
async function* checkedLines(sql: ISql, base: Base, first: First): AsyncGenerator<string[]> {
  const column = (['position', 'hash', 'since', 'incarnation'] as const).find((name) => first[name] !== base[name]);
  if (column) throw new DamagedBase(`the column "${column}" was altered`);
  yield [first.line];
  for await (const page of linesOf(sql, base)) {
    const wrong = page.find(({ key, line }) => keyIn(line) !== key);
    if (wrong) throw new DamagedBase(`the line with the key "${wrong.key}" is about something else`);
    yield page.map(({ line }) => line);
  }
}

/** A database's base; undefined if no row has expired. Throws `DamagedBase`. */
export async function readBase(sql: ISql): Promise<BaseSource | undefined> {
  const [first] = await sql<First[]>`select * from readable_log_base`;
  if (!first) return undefined;
  const base = baseIn(first.line);
  if (!base) throw new DamagedBase('its first line cannot be read');
  return {
    ...base,
    lines: () => checkedLines(sql, base, first),
    async *parts(kind, names) {
      const keys = names?.map((name) => keyOf(kind, name));
      for await (const page of linesOf(sql, base, keyOf(kind, ''), keys)) {
        yield page.flatMap(({ line }) => partIn(kind, line) ?? []);
      }
    },
  };
}
