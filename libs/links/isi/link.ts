import type { Clock, Engine, Outcome } from '#core/engine';
import type { Activity } from './activity.ts';
import { BadFrame, type Frame, FRAME_VERSION, type Secret, writeFrame } from './frame.ts';
import { Outbox } from './outbox.ts';
import type { IsiStorage } from './storage.ts';
import type { Transport } from './transport.ts';

/** Silence after which the peer is asked what it has stored, or a failed send is tried again. It doubles. */
const PATIENCE = { first: 500, longest: 4000 };

export interface PeerSecret {
  network: string;
  secret: Secret;
}

export interface LinkContext {
  network: string;
  engine: Pick<Engine, 'cursors' | 'incarnation' | 'submit' | 'note'>;
  clock: Clock;
  storage: IsiStorage;
  transport: Transport;
  /** For the operator's log. The endpoint goes on by itself. */
  onProblem?: (problem: string) => void;
}

/**
 * The exchange with one peer. If no acknowledgement comes, we ask the peer what it has stored, and send messages again
 * only if its answer shows a gap. So a peer that is slow or down is not flooded with repeats. A frame with no messages
 * and no request is not answered.
 */
export class Link {
  readonly outbox: Outbox;
  /** Identifies the peer's log. No message goes out until it is known. */
  incarnation?: number;
  heardAt?: number;
  /** Why the last send failed. */
  failure?: string;
  /** The peer has stored messages that this log has not written. */
  divergence?: string;
  #wants: Frame['wants'];
  #answerDue = false;
  /** The `stored` of the last frame out. */
  #told?: number;
  /** The message at which a gap has been reported. The frames behind it show the same gap. */
  #reportedGap?: number;
  #submitted: Promise<Outcome[]> = Promise.resolve([]);
  #state: 'ready' | 'sending' | 'resting' | 'stopped' = 'ready';
  #patience = PATIENCE.first;
  #cancelTimer?: () => void;

  constructor(
    public peer: PeerSecret,
    acknowledged: number,
    private readonly context: LinkContext,
    private readonly activity: Activity,
  ) {
    const { cursors } = context.engine;
    const written = () => cursors.sent.get(peer.network) ?? 0;
    this.outbox = new Outbox(peer.network, context.storage, written, Math.min(acknowledged, written()));
    this.incarnation = cursors.received.get(peer.network)?.incarnation;
    this.#told = this.stored;
  }

  /** The last message of the peer's present log that is committed here. */
  get stored(): number | undefined {
    const last = this.context.engine.cursors.received.get(this.peer.network);
    return last?.incarnation === this.incarnation ? last?.seq : undefined;
  }

  /** Asks for whatever was missed while nobody listened. */
  resume(): void {
    this.#wants = 'resend';
    this.#wake();
  }

  /** Resolves once the frame's messages are committed. They are submitted before it returns, so frames keep their order. */
  async receive(frame: Frame): Promise<void> {
    if (!this.#recognise(frame)) return;
    const forThisLog = frame.toIncarnation === this.context.engine.incarnation;
    if (forThisLog && frame.stored !== undefined) this.#acknowledge(frame.stored, frame.wants === 'resend');
    if (frame.wants === 'resend') this.outbox.rewind();
    if (forThisLog) await this.#store(frame);
    if (!forThisLog || frame.wants) this.#answerDue = true;
    this.#wake();
  }

  /** Sends what is due, unless a send is under way: a retry inside the transport would reorder two. */
  flush(): void {
    if (this.#state === 'ready' && this.#due) {
      this.#state = 'sending';
      void this.activity.during(() => this.#sendAll());
    }
    this.#watch();
  }

  stop(): void {
    this.#state = 'stopped';
    this.#cancelTimer?.();
  }

  #recognise({ from, incarnation, wants, messages }: Frame): boolean {
    if (this.incarnation !== undefined && incarnation < this.incarnation) {
      // A frame from the peer's earlier log is parked only if that log still has messages to deliver.
      if (messages.length === 0 && wants !== 'acknowledgement') return false;
      throw new BadFrame(`Outdated: it is from log ${incarnation} of ${from}, which now has log ${this.incarnation}`);
    }
    if (incarnation !== this.incarnation) {
      this.incarnation = incarnation;
      this.#reportedGap = undefined;
      this.outbox.rewind();
    }
    this.heardAt = this.context.clock.now();
    return true;
  }

  /** The acknowledged number goes down only on a `resend`, as it must for a peer that was restored from a backup. */
  #acknowledge(stored: number, evenBack: boolean): void {
    const { outbox, peer } = this;
    const written = outbox.written();
    if (stored > written && !this.divergence) {
      this.divergence = `${peer.network} has stored ${stored} messages from this network, but the log has only ${written}: it was restored from an older backup, and the next ${stored - written} will be dropped as repeats`;
      this.context.onProblem?.(this.divergence);
    }
    const seq = Math.min(stored, written);
    if (seq > outbox.acknowledged) this.#stopWatching();
    if (seq > outbox.acknowledged || evenBack) outbox.acknowledge(seq);
  }

  async #store({ from: network, incarnation, first, sent, wants, messages }: Frame): Promise<void> {
    const start = this.stored === undefined ? first : undefined;
    const outcomes = messages.map(({ seq, position, from, to, message }) =>
      this.context.engine.submit(to, {
        kind: 'mail',
        from: { network, subscriber: from },
        message,
        link: { incarnation, seq, first: start, position },
      }),
    );
    // A frame with no messages waits for the earlier ones to commit, or it would report a gap that is about to close.
    if (outcomes.length > 0) this.#submitted = Promise.all(outcomes);
    const results = await this.#submitted;
    if (incarnation !== this.incarnation) return;
    if (results[messages.length - 1]?.status === 'repeat') this.#answerDue = true;
    const expected = this.stored === undefined ? first : this.stored + 1;
    if (expected > sent || (expected === this.#reportedGap && wants !== 'acknowledgement')) return;
    this.#reportedGap = expected;
    this.#wants = 'resend';
  }

  get #due(): boolean {
    const sendable = this.incarnation !== undefined && this.outbox.sendable > 0;
    return sendable || this.#answerDue || this.#wants !== undefined || this.#told !== this.stored;
  }

  async #sendAll(): Promise<void> {
    while (this.#state === 'sending' && this.#due) {
      const wants = this.#wants;
      this.#wants = undefined;
      try {
        await this.#send(wants);
        this.failure = undefined;
      } catch (error) {
        this.#rest(wants, error as Error);
      }
    }
    if (this.#state === 'sending') this.#state = 'ready';
    this.#watch();
  }

  async #send(wants: Frame['wants']): Promise<void> {
    const { outbox, peer, context } = this;
    const messages = this.incarnation === undefined ? [] : await outbox.take();
    if (this.#state === 'stopped') return;
    this.#answerDue = false;
    this.#told = this.stored;
    const frame: Frame = {
      version: FRAME_VERSION,
      from: context.network,
      to: peer.network,
      incarnation: context.engine.incarnation,
      toIncarnation: this.incarnation,
      stored: this.#told,
      first: outbox.acknowledged + 1,
      sent: outbox.sent,
      wants,
      messages,
    };
    await context.transport.send(peer.network, writeFrame(frame, peer.secret));
  }

  #rest(wants: Frame['wants'], error: Error): void {
    if (this.#state === 'stopped') return;
    if (!this.failure) this.context.onProblem?.(`Cannot send to ${this.peer.network}: ${error.message}`);
    this.failure = error.message;
    this.#state = 'resting';
    this.#answerDue = true;
    if (wants === 'resend') this.#wants = wants;
    this.outbox.rewind();
  }

  #wake(): void {
    if (this.#state === 'resting') this.#state = 'ready';
    this.flush();
  }

  #watch(): void {
    if (this.#state === 'stopped') return;
    if (this.failure === undefined && this.outbox.backlog === 0) return this.#stopWatching();
    const { clock } = this.context;
    this.#cancelTimer ??= clock.at(clock.now() + this.#patience, () => {
      this.#cancelTimer = undefined;
      this.#patience = Math.min(this.#patience * 2, PATIENCE.longest);
      if (this.outbox.backlog > 0) this.#wants ??= 'acknowledgement';
      this.#wake();
    });
  }

  #stopWatching(): void {
    this.#cancelTimer?.();
    this.#cancelTimer = undefined;
    this.#patience = PATIENCE.first;
  }
}
