import type { Clock, Engine } from '#core/engine';
import type { Activity } from './activity.ts';
import { BadFrame, type Frame, FRAME_VERSION, type Secret, writeFrame } from './frame.ts';
import { InStep } from './in-step.ts';
import { Inbox } from './inbox.ts';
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
  engine: Pick<Engine, 'cursors' | 'incarnation' | 'submit' | 'note' | 'restores'>;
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
  readonly inbox: Inbox;
  heardAt?: number;
  /** Why the last send failed. */
  failure?: string;
  readonly #inStep: InStep;
  #wants: Frame['wants'];
  #answerDue = false;
  /** The `taken.seq` and `restoredAt` of the last frame out. */
  #told: { seq?: number; restoredAt?: number };
  /** Frames are admitted one at a time, since that may have to read the log. */
  #admitted: Promise<unknown> = Promise.resolve();
  #state: 'ready' | 'sending' | 'resting' | 'stopped' = 'ready';
  #patience = PATIENCE.first;
  #cancelTimer?: () => void;

  constructor(
    public peer: PeerSecret,
    acknowledged: number,
    private readonly context: LinkContext,
    private readonly activity: Activity,
  ) {
    const { engine, storage } = context;
    const written = () => engine.cursors.sent.get(peer.network) ?? 0;
    this.outbox = new Outbox(peer.network, storage, written);
    this.#inStep = new InStep(peer.network, this.outbox, engine.restores);
    this.outbox.acknowledge(Math.min(acknowledged, written()));
    this.inbox = new Inbox(peer.network, engine, this.#inStep);
    this.#told = this.#news;
  }

  /** Asks for whatever was missed while nobody listened. */
  resume(): void {
    this.#wants = 'resend';
    this.#wake();
  }

  /** Resolves once the frame's messages are committed. Frames take effect in the order of the calls. */
  async receive(frame: Frame): Promise<void> {
    const admitted = this.#admitted.then(() => this.#admit(frame));
    this.#admitted = admitted.catch(() => undefined);
    const { storing } = await admitted;
    const owed = await storing;
    if (owed === 'resend') this.#wants = 'resend';
    if (owed) this.#answerDue = true;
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

  async #admit(frame: Frame): Promise<{ storing?: Promise<'resend' | 'answer' | undefined> }> {
    if (!this.#recognise(frame)) return {};
    const { wants, stored, taken, toIncarnation } = frame;
    if (toIncarnation !== this.context.engine.incarnation) {
      if (wants === 'resend') this.outbox.rewind();
      return { storing: Promise.resolve(this.#inStep.met ? 'answer' : 'resend') };
    }
    const { met } = this.#inStep;
    const ahead = await this.#inStep.compare(frame, this.inbox.taken?.seq);
    this.#acknowledge(stored ?? taken?.seq ?? 0, stored !== undefined && wants === 'resend');
    if (wants === 'resend') this.outbox.rewind();
    const storing = this.inbox.store(frame);
    return {
      storing: storing.then((owed) => owed ?? (wants || ahead || (!met && this.inbox.taken) ? 'answer' : undefined)),
    };
  }

  #recognise({ from, incarnation, wants, messages }: Frame): boolean {
    const known = this.inbox.incarnation;
    if (known !== undefined && incarnation < known) {
      // A frame from the peer's earlier log is parked only if that log still has messages to deliver.
      if (messages.length === 0 && wants !== 'acknowledgement') return false;
      throw new BadFrame(`Outdated: it is from log ${incarnation} of ${from}, which now has log ${known}`);
    }
    if (incarnation !== known) {
      this.inbox.begin(incarnation);
      this.outbox.rewind();
    }
    this.heardAt = this.context.clock.now();
    return true;
  }

  /** The acknowledged number goes down only on a `resend`, as it must for a peer that was restored from a backup. */
  #acknowledge(stored: number, evenBack: boolean): void {
    const { outbox } = this;
    const seq = stored - outbox.shift;
    if (seq > outbox.acknowledged) this.#stopWatching();
    if (seq > outbox.acknowledged || evenBack) outbox.acknowledge(seq);
  }

  /** What the peer has to hear of whenever it changes. */
  get #news(): { seq?: number; restoredAt?: number } {
    const restoredAt = this.context.engine.restores.lineage.latest('LogRestored')?.at;
    return { seq: this.inbox.taken?.seq, restoredAt };
  }

  get #due(): boolean {
    if (this.#answerDue || this.#wants !== undefined || (this.#inStep.met && this.outbox.sendable > 0)) return true;
    const { seq, restoredAt } = this.#news;
    return seq !== this.#told.seq || restoredAt !== this.#told.restoredAt;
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
    const { outbox, inbox, peer, context } = this;
    const { envelopes, previous } = this.#inStep.met ? await outbox.take() : { envelopes: [] };
    if (this.#state === 'stopped') return;
    this.#answerDue = false;
    this.#told = this.#news;
    const { shift, floor } = outbox;
    const frame: Frame = {
      version: FRAME_VERSION,
      from: context.network,
      to: peer.network,
      incarnation: context.engine.incarnation,
      toIncarnation: inbox.incarnation,
      // A peer that heard too low a number would take its acknowledgements back, and with them the sign of a restore.
      stored: this.#inStep.met ? this.#told.seq : undefined,
      taken: inbox.taken,
      first: outbox.acknowledged + 1 + shift,
      sent: outbox.sent + shift,
      floor: floor + shift > 1 ? floor + shift : undefined,
      follows: previous?.at,
      restoredAt: this.#told.restoredAt,
      wants,
      messages: shift === 0 ? envelopes : envelopes.map((envelope) => ({ ...envelope, seq: envelope.seq + shift })),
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
