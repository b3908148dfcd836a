import { type Envelope, fitting, MAX_FRAME_MESSAGES } from './frame.ts';
import type { IsiStorage } from './storage.ts';

/** The most that is sent to a peer ahead of its acknowledgement, and the most that is kept in memory for it. */
export const WINDOW = 2000;

/** How far one peer has been sent its messages, and how far it has stored them. */
export class Outbox {
  /** The last message handed to the transport. */
  sent: number;
  /** The peer's next messages, as many as fit in the window. With them a healthy link never has to read the log. */
  #fresh: Envelope[] = [];

  constructor(
    private readonly peer: string,
    private readonly storage: IsiStorage,
    /** The last message in the log. */
    readonly written: () => number,
    public acknowledged: number,
  ) {
    this.sent = acknowledged;
  }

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
    this.acknowledged = seq;
    this.sent = Math.max(this.sent, seq);
    this.#fresh.splice(0, seq + 1 - (this.#fresh[0]?.seq ?? 0));
  }

  rewind(): void {
    this.sent = this.acknowledged;
  }

  /** The next frame's messages, which then count as sent. */
  async take(): Promise<Envelope[]> {
    while (this.sendable > 0) {
      const first = this.sent + 1;
      const envelopes = fitting(await this.#read(first, Math.min(MAX_FRAME_MESSAGES, this.sendable)));
      // An acknowledgement or a rewind may have come during the read.
      if (first !== this.sent + 1) continue;
      if (envelopes[0]?.seq !== first) throw new Error(`Message ${first} for ${this.peer} is missing from the outbox`);
      this.sent += envelopes.length;
      return envelopes;
    }
    return [];
  }

  async #read(first: number, limit: number): Promise<Envelope[]> {
    const index = first - (this.#fresh[0]?.seq ?? 0);
    return this.#fresh[index]
      ? this.#fresh.slice(index, index + limit)
      : this.storage.outgoing(this.peer, first, limit);
  }
}
