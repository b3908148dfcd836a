import {
  type Aggregate,
  basisOf,
  NETWORK_STREAM,
  replayRow,
  restore,
  type Row,
  type Rules,
  type Transition,
} from '#core/engine';
import type { Part } from './log.ts';

/** Subscribers as they stand after the rows so far. It starts from nothing, or from the log's base: an audit trusts no snapshot. */
export class Aggregates extends Map<string, Aggregate> {
  readonly #initial: Aggregate;

  static async from(rules: Rules, streams?: Part['streams']): Promise<Aggregates> {
    const aggregates = new Aggregates(rules);
    for await (const page of streams ?? []) {
      for (const snapshot of page) aggregates.set(snapshot.subscriber, restore(rules, { snapshot, rows: [] }));
    }
    return aggregates;
  }

  private constructor(private readonly rules: Rules) {
    super();
    this.#initial = restore(rules);
  }

  /** Undefined for a row of the network itself. Throws `UnreadableRow`. */
  follow(row: Row): Transition | undefined {
    if (row.subscriber === NETWORK_STREAM) return undefined;
    const before = basisOf(this.rules, this.get(row.subscriber) ?? this.#initial, row);
    const after = replayRow(this.rules, before, row);
    this.set(row.subscriber, after);
    return { row, before, after };
  }
}
