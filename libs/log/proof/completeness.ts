import type { Row } from '#core/engine';
import { BrokenProof } from './fault.ts';
import type { Statement } from './format.ts';

/** What the rows' links show of one subscriber's rows in a proof. */
export interface Stream {
  subscriber: string;
  first: number;
  last: number;
  /**
   * What the first row names as the one before it: `nothing`, a row that has `expired`, or an `earlier` one, which the
   * signer says is before the period. It is `unknown` if the row has no link.
   */
  before: 'nothing' | 'expired' | 'earlier' | 'unknown';
  /**
   * Between the first row and the last, only here may rows be missing: where they are `unlinked`, or where the
   * subscriber did not have the call, which had `ended`.
   */
  unshown: { from: number; to: number; reason: 'unlinked' | 'ended' }[];
}

/** Follows the links of a proof's rows. Not even the key's holder can leave out a row that a later one names. */
export class Completeness {
  readonly streams = new Map<string, Stream>();

  constructor(private readonly said: Statement) {}

  /** Throws `BrokenProof`. */
  follow(row: Row, line: number): void {
    const { subscriber, position } = row;
    const stream = this.streams.get(subscriber);
    const named = this.#named(row, stream?.last);
    const leftOut = () =>
      new BrokenProof('left out', `a row was left out: row ${position} names row ${named} as the one before it`, line);
    if (!stream) {
      const before = this.#before(named);
      if (!before) throw leftOut();
      this.streams.set(subscriber, { subscriber, first: position, last: position, before, unshown: [] });
      return;
    }
    if (named === undefined || (named === 0 && this.said.call !== undefined)) {
      const reason = named === 0 ? 'ended' : 'unlinked';
      const open = stream.unshown.at(-1);
      if (open?.to === stream.last && open.reason === reason) open.to = position;
      else stream.unshown.push({ from: stream.last, to: position, reason });
    } else if (named !== stream.last) throw leftOut();
    stream.last = position;
  }

  #named({ previous, previousOfCall }: Row, last?: number): number | undefined {
    const isOfCall = this.said.call !== undefined && previous !== last && previousOfCall !== undefined;
    return (isOfCall ? previousOfCall : previous) ?? undefined;
  }

  #before(named?: number): Stream['before'] | undefined {
    if (named === undefined) return 'unknown';
    if (named === 0) return 'nothing';
    if (named <= (this.said.expired ?? 0)) return 'expired';
    return this.said.since === undefined ? undefined : 'earlier';
  }
}
