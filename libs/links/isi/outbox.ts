import type { Numbering } from '#core/engine';
import { type Envelope, fitting, MAX_FRAME_MESSAGES } from './frame.ts';
import type { IsiStorage } from './storage.ts';

/** The most that is sent to a peer ahead of its acknowledgement, and the most that is kept in memory for it. */
export const WINDOW = 2000;

/** How far one peer has been sent its messages, and how far it has stored them. All numbers are the log's. */
export class Outbox {
  /** The last message handed to the transport. */
  sent = 0;
  /** The highest that `sent` has been under this writer, acknowledgements aside. */
  highest = 0;
  acknowledged = 0;
  /** No earlier message can be sent any more. */
  floor = 1;
  /** What is added to a number on its way to the peer. */
  shift = 0;
  /** The highest that `acknowledged` has been. */
  #settled = 0;
  /** The peer's next messages, as many as fit in the window. With them a healthy link never has to read the log. */
  #fresh: Envelope[] = [];
  /** The last of them that was acknowledged. */
  #previous?: Envelope;

  constructor(
    private readonly peer: string,
    private readonly storage: IsiStorage,
    /** The last message in the log. */
    readonly written: () => number,
  ) {}

  get backlog(): number {
    return this.written() - this.acknowledged;
  }

  get sendable(): number {
    return Math.min(this.written(), this.acknowledged + WINDOW) - this.sent;
  }

  add(envelope: Envelope): void {
    if (this.#fresh.length >= WINDOW) return;
    if (this.#fresh.at(-1)?.seq === envelope.seq - 1) this.#fresh.push(envelope);
    else this.#fresh = [envelope];
  }

  acknowledge(seq: number): void {
    this.acknowledged = Math.max(seq, this.floor - 1);
    this.#settled = Math.max(this.#settled, this.acknowledged);
    this.sent = Math.max(this.sent, this.acknowledged);
    this.#previous = this.#fresh.splice(0, this.acknowledged + 1 - (this.#fresh[0]?.seq ?? 0)).at(-1) ?? this.#previous;
  }

  rewind(): void {
    this.sent = this.acknowledged;
  }

  renumber({ first, shift }: Numbering): void {
    this.floor = first;
    this.shift = shift;
    this.highest = 0;
    this.acknowledge(first - 1);
    this.rewind();
  }

  /** The next frame's messages, which then count as sent, and the one before them. */
  async take(): Promise<{ envelopes: Envelope[]; previous?: Envelope }> {
    while (this.sendable > 0) {
      const first = this.sent + 1;
      const envelopes = fitting(await this.#read(first, Math.min(MAX_FRAME_MESSAGES, this.sendable)));
      const previous = first > this.floor ? await this.find(first - 1) : undefined;
      // An acknowledgement or a rewind may have come during the read.
      if (first !== this.sent + 1) continue;
      if (envelopes[0]?.seq !== first) {
        if (first > this.#settled) throw new Error(`Message ${first} for ${this.peer} is missing from the outbox`);
        // A peer that was restored wants messages again that have expired since it acknowledged them.
        this.floor = Math.min(envelopes[0]?.seq ?? Infinity, this.#settled + 1);
        this.acknowledge(this.floor - 1);
        continue;
      }
      this.sent += envelopes.length;
      this.highest = Math.max(this.highest, this.sent);
      return { envelopes, previous: first > this.floor ? previous : undefined };
    }
    return { envelopes: [] };
  }

  /** Undefined if the log has no such message, or no longer has it. */
  async find(seq: number): Promise<Envelope | undefined> {
    const [envelope] = this.#previous?.seq === seq ? [this.#previous] : await this.#read(seq, 1);
    return envelope?.seq === seq ? envelope : undefined;
  }

  async #read(first: number, limit: number): Promise<Envelope[]> {
    const index = first - (this.#fresh[0]?.seq ?? 0);
    return this.#fresh[index]
      ? this.#fresh.slice(index, index + limit)
      : this.storage.outgoing(this.peer, first, limit);
  }
}
