import type { Engine, Outcome } from '#core/engine';
import type { Frame } from './frame.ts';
import type { InStep } from './in-step.ts';

/** Hands one peer's messages to the engine, and knows how far they are stored. */
export class Inbox {
  /** Identifies the peer's log. */
  incarnation?: number;
  /** The last message that was handed over in its turn. It may not be committed yet. */
  #last?: { seq: number; at?: number };
  /** The message at which a gap has been reported. The frames behind it show the same gap. */
  #reportedGap?: number;
  #submitted: Promise<Outcome[]> = Promise.resolve([]);

  constructor(
    private readonly peer: string,
    private readonly engine: Pick<Engine, 'cursors' | 'submit'>,
    private readonly inStep: InStep,
  ) {
    this.incarnation = engine.cursors.received.get(peer)?.incarnation;
    this.#last = this.taken;
  }

  /** The last message of the peer's present log that is committed here. */
  get taken(): Frame['taken'] {
    const last = this.engine.cursors.received.get(this.peer);
    if (last && last.incarnation === this.incarnation) return { seq: last.seq, at: last.at };
    return this.inStep.forgottenOf(this.incarnation) === undefined ? undefined : { seq: 0 };
  }

  begin(incarnation: number): void {
    this.incarnation = incarnation;
    this.#reportedGap = undefined;
    this.#last = undefined;
  }

  /** Submits before it returns. Resolves, once the messages are committed, with what the peer has to be told. */
  async store(frame: Frame): Promise<'resend' | 'answer' | undefined> {
    const { from: network, incarnation, first, floor = 1, sent, wants, messages } = frame;
    const next = () => (this.taken ? Math.max(this.taken.seq + 1, floor) : first);
    const start = this.taken && floor <= this.taken.seq + 1 ? undefined : next();
    const joins = this.#joins(frame, Math.max(next(), (this.#last?.seq ?? 0) + 1));
    const outcomes = (joins ? messages : []).map(({ seq, position, at, from, to, message }) =>
      this.engine.submit(to, {
        kind: 'mail',
        from: { network, subscriber: from },
        message,
        link: { incarnation, seq, first: start, position, at },
        replay: this.inStep.replayOf(incarnation, seq),
      }),
    );
    // A frame with no messages waits for the earlier ones to commit, or it would report a gap that is about to close.
    if (outcomes.length > 0) this.#submitted = Promise.all(outcomes);
    const results = await this.#submitted;
    if (incarnation !== this.incarnation) return undefined;
    if (!joins) return 'answer';
    const expected = next();
    if (expected > sent || (expected === this.#reportedGap && wants !== 'acknowledgement')) {
      return results[messages.length - 1]?.status === 'repeat' ? 'answer' : undefined;
    }
    this.#reportedGap = expected;
    return 'resend';
  }

  /** False if the next message follows another than the one that is here: the two are from different logs of the peer. */
  #joins({ messages, follows }: Frame, expected: number): boolean {
    const index = messages.findIndex(({ seq }) => seq === expected);
    if (index < 0) return true;
    const theirs = index > 0 ? messages[index - 1]?.at : follows;
    const ours = this.#last?.seq === expected - 1 ? this.#last.at : undefined;
    if (theirs !== undefined && ours !== undefined && theirs !== ours) return false;
    this.#last = messages.findLast(({ seq }, place) => seq - place === expected - index);
    return true;
  }
}
