import { type Aggregate, basisOf, Batch, chainHash, GENESIS_HASH, NETWORK_STREAM, networkEvent } from '#core/engine';
import { replayRow, restore, type Row, type Rules, type StoredRow, UnreadableRow } from '#core/engine';
import { countsIn, latestMarks, linksIn } from '#log/projections';
import { OpenCalls } from './calls.ts';
import { type Base, type BaseCall, type BaseIdentifier, nameOf } from './format.ts';

/** Works out the next base from the last, and from the rows that are to expire. */
export class BaseFold {
  /** Those that the rows have changed. The caller may take any away, but must put in what the next rows need. */
  readonly streams = new Map<string, Aggregate>();
  readonly identifiers = new Map<string, BaseIdentifier>();
  readonly calls: OpenCalls;
  readonly #cursors = new Map<string, Base['cursors'][number]>();
  readonly #downlinks: Map<string, number>;
  #counts: Base['counts'];
  #lineage: Base['lineage'];
  #last: Pick<Base, 'position' | 'hash'> & Partial<Pick<Base, 'at' | 'incarnation' | 'settings' | 'release'>>;

  constructor(
    private readonly rules: Rules,
    from?: Base,
    calls: BaseCall[] = [],
  ) {
    const { position = 0, hash = GENESIS_HASH, at, incarnation, settings, release } = from ?? {};
    this.#last = { position, hash, at, incarnation, settings, release };
    this.calls = new OpenCalls(calls, from?.newestCalls ?? []);
    this.#downlinks = new Map(from?.downlinks);
    this.#counts = from?.counts ?? [];
    this.#lineage = from?.lineage ?? [];
    this.#keepCursors(from?.cursors ?? []);
  }

  /** Throws `UnreadableRow` where the chain is broken: once the rows are gone, nobody could tell. */
  follow(page: StoredRow[]): void {
    const batch = new Batch(this.rules.stateVersion);
    for (const stored of page) {
      const { row } = stored;
      this.#chain(stored);
      batch.rows.push(stored);
      if (row.subscriber === NETWORK_STREAM) continue;
      const before = basisOf(this.rules, this.streams.get(row.subscriber) ?? restore(this.rules), row);
      const transition = { row, before, after: replayRow(this.rules, before, row) };
      this.streams.set(row.subscriber, transition.after);
      batch.project(transition);
      this.calls.followHolds(transition);
    }
    this.calls.followMarks(batch);
    for (const { change, subscriber, call, ...rest } of batch.identifiers) {
      this.identifiers.set(nameOf(rest), change === 'taken' ? { ...rest, subscriber, call } : rest);
    }
    this.#followLinks(page.map(({ row }) => row));
  }

  /** The first line, but for what does not follow from the rows alone. */
  result(): Omit<Base, 'since' | 'load' | 'tree'> {
    const { position, hash, at, incarnation, settings, release } = this.#last;
    if (at === undefined || incarnation === undefined || !settings) throw new Error('The log has no NetworkConfigured');
    const [cursors, downlinks, newestCalls] = [
      [...this.#cursors.values()],
      [...this.#downlinks],
      [...this.calls.newest],
    ];
    const [counts, lineage] = [this.#counts, this.#lineage];
    return {
      version: 1,
      position,
      hash,
      at,
      incarnation,
      settings,
      release,
      cursors,
      lineage,
      downlinks,
      counts,
      newestCalls,
    };
  }

  #chain({ row, body, hash }: StoredRow): void {
    const last = this.#last;
    if (row.position !== ++last.position || chainHash(last.hash, body) !== hash) {
      throw new UnreadableRow(last.position, 'it does not follow from the row before: run "swmi audit verify"');
    }
    last.hash = hash;
    last.at = row.at;
    last.incarnation ??= row.at;
    const event = networkEvent(row);
    if (event?.type === 'NetworkConfigured') [last.settings, last.release] = [event.settings, event.release];
  }

  #followLinks(rows: Row[]): void {
    const { cursors, lineage } = linksIn(rows);
    this.#keepCursors(cursors);
    this.#lineage = latestMarks([...this.#lineage, ...lineage]);
    for (const { position, air, notices = [] } of rows) {
      for (const sent of [air, ...notices])
        if (sent?.station !== undefined) this.#downlinks.set(sent.station, position);
    }
    const counts = countsIn(rows, this.#counts);
    this.#counts = counts.filter(({ minute }) => minute === counts.at(-1)?.minute);
  }

  #keepCursors(cursors: Base['cursors']): void {
    for (const { row, ...cursor } of cursors) {
      this.#cursors.set(`${cursor.link} ${cursor.name}`, { ...cursor, row: { position: row.position, at: row.at } });
    }
  }
}
