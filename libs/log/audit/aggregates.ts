import {
  type Aggregate,
  NETWORK_STREAM,
  replayRow,
  restore,
  type Row,
  type Rules,
  type Transition,
} from '#core/engine';

/** Subscribers as they stand after the rows so far. It starts from nothing: an audit trusts no snapshot. */
export class Aggregates extends Map<string, Aggregate> {
  readonly #initial: Aggregate;

  constructor(private readonly rules: Rules) {
    super();
    this.#initial = restore(rules);
  }

  /** Undefined for a row of the network itself. Throws `UnreadableRow`. */
  follow(row: Row): Transition | undefined {
    if (row.subscriber === NETWORK_STREAM) return undefined;
    const before = this.get(row.subscriber) ?? this.#initial;
    const after = replayRow(this.rules, before, row);
    this.set(row.subscriber, after);
    return { row, before, after };
  }
}
