import type { ISql } from 'postgres';
import { isDormant, NETWORK_STREAM, restore, type Rules, snapshotOf } from '#core/engine';
import { type BaseCall, BaseFold, BaseHash, type BaseSource, keyOf, lineOf, partIn } from '#log/base';
import { BLOCK_ROWS, entriesBetween, paged, parseEntry, readEntries } from '#log/entries';
import { upsert } from '#log/projections';
import { execute } from '../connection.ts';

/** Streams and identifiers in memory: about 50 MB. */
const IN_MEMORY = 50_000;
/** Lines in a statement: a few milliseconds of work, so that a node goes on answering radios. */
const PAGE = 500;
const NAMES_A_SEARCH = 100;

interface Change {
  key: string;
  line?: string;
  dormant?: boolean;
}

const stage = upsert<Change>('log_base_changes', ['key'], {
  key: ['text', ({ key }) => key],
  line: ['text', ({ line }) => line],
  dormant: ['boolean', ({ dormant }) => dormant ?? false],
});

/** The lines of the next base, as changes to the present one. They wait in `log_base_changes`, and take little memory. */
export class NextBase {
  constructor(
    private readonly sql: ISql,
    private readonly reader: ISql,
    private readonly rules: Rules,
    private readonly present: BaseSource | undefined,
  ) {}

  /** Takes in the rows up to a position. Returns what they give of the first line. */
  async fold(upTo: number, onPage: (position: number) => unknown, room = IN_MEMORY) {
    await this.sql`delete from log_base_changes`;
    const open: BaseCall[] = [];
    for await (const page of this.present?.parts('Call') ?? []) open.push(...page);
    await this.#stage(open, ({ call }) => ({ key: keyOf('Call', call) }));
    const fold = new BaseFold(this.rules, this.present, open);
    for await (const entries of entriesBetween(this.reader, this.present?.position ?? 0, upTo, BLOCK_ROWS)) {
      const page = entries.map(parseEntry);
      await this.#fetch(fold, new Set(page.map(({ row }) => row.subscriber)));
      fold.follow(page);
      if (fold.streams.size + fold.identifiers.size > room) await this.#setAside(fold);
      await onPage(page.at(-1)?.row.position ?? 0);
    }
    await this.#setAside(fold);
    await this.#stage(fold.calls.open, (call) => ({ key: keyOf('Call', call.call), line: lineOf('Call', call) }));
    const result = fold.result();
    if (result.position < upTo) throw new Error(`Row ${result.position + 1} is missing from the log`);
    return result;
  }

  /** Keeps the dormant streams that go on in a span, since those rows rest on them. Returns whether there were any. */
  async keepThoseWithRows(after: number, upTo: number): Promise<boolean> {
    const prefix = keyOf('Stream', '');
    const dormant = paged<{ key: string }>(
      (last) => this.sql<{ key: string }[]>`
        select key from log_base_changes where dormant and key > ${last?.key ?? ''} order by key limit ${NAMES_A_SEARCH}`,
      NAMES_A_SEARCH,
    );
    let any = false;
    for await (const page of dormant) {
      const names = page.map(({ key }) => key.slice(prefix.length));
      const keys = (await this.#withRows(names, after, upTo)).map((name) => prefix + name);
      if (keys.length > 0) await this.sql`update log_base_changes set dormant = false where key = any(${keys}::text[])`;
      any ||= keys.length > 0;
    }
    return any;
  }

  async hash(firstLine: string): Promise<string> {
    const { sql } = this;
    const next = (table: string, after: string) =>
      sql`(select * from ${sql.identifier(table)} where key > ${after} order by key limit ${PAGE})`;
    const lines = paged<{ key: string; line: string | null }>(
      ({ key } = { key: '', line: null }) => sql<{ key: string; line: string | null }[]>`
        select key, case when dormant is null then present.line when not dormant then change.line end as line
        from ${next('readable_log_base_lines', key)} as present full join ${next('log_base_changes', key)} as change using (key)
        order by key limit ${PAGE}`,
      PAGE,
    );
    const hash = new BaseHash().add([firstLine]);
    for await (const page of lines) hash.add(page.flatMap(({ line }) => line ?? []));
    return hash.hex();
  }

  /** Each search ends at its first page, and the next leaves out those that were found: one may have very many rows. */
  async #withRows(names: string[], after: number, upTo: number): Promise<string[]> {
    for await (const page of readEntries(this.reader, { subscribers: names, after, upTo, size: PAGE })) {
      const found = new Set(page.map(({ subscriber }) => subscriber));
      const rest = names.filter((name) => !found.has(name));
      return [...found, ...(rest.length > 0 ? await this.#withRows(rest, page.at(-1)?.position ?? upTo, upTo) : [])];
    }
    return [];
  }

  async #fetch({ streams }: BaseFold, names: Set<string>): Promise<void> {
    const missing = [...names].filter((name) => name !== NETWORK_STREAM && !streams.has(name));
    if (missing.length === 0) return;
    const found = await this.sql<{ line: string | null }[]>`
      select coalesce(
        (select line from log_base_changes where key = wanted),
        (select line from readable_log_base_lines where key = wanted)) as line
      from unnest(${missing.map((name) => keyOf('Stream', name))}::text[]) as wanted`;
    for (const { line } of found) {
      const snapshot = partIn('Stream', line ?? '');
      if (snapshot) streams.set(snapshot.subscriber, restore(this.rules, { snapshot, rows: [] }));
    }
  }

  async #setAside({ streams, identifiers }: BaseFold): Promise<void> {
    const { rules } = this;
    await this.#stage([...streams], ([subscriber, aggregate]) => ({
      key: keyOf('Stream', subscriber),
      line: lineOf('Stream', { subscriber, ...snapshotOf(rules.stateVersion, aggregate) }),
      dormant: isDormant(rules, aggregate),
    }));
    await this.#stage([...identifiers], ([name, last]) => ({
      key: keyOf('Identifier', name),
      line: lineOf('Identifier', last),
    }));
    streams.clear();
    identifiers.clear();
  }

  async #stage<T>(items: T[], changeOf: (item: T) => Change): Promise<void> {
    for (let at = 0; at < items.length; at += PAGE)
      await execute(this.sql, stage(items.slice(at, at + PAGE).map(changeOf)));
  }
}
