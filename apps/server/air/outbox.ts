import type { WebSocket } from 'ws';
import type { NetworkFrame } from '#links/air';

/** What waits to go to one station. The downlinks, errors and ack of one commit leave as one message. */
export class Outbox {
  #frames: NetworkFrame[] = [];
  #ack?: number;
  #due = false;
  /** Live messages, while older downlinks are being sent again. */
  #held?: { messages: string[]; bytes: number } = { messages: [], bytes: 0 };

  constructor(
    private readonly socket: WebSocket,
    public maxBytes: number,
    private readonly onOverflow: () => void,
  ) {}

  push(frame: NetworkFrame): void {
    this.#frames.push(frame);
    this.#schedule();
  }

  acknowledge(seq: number): void {
    this.#ack = Math.max(this.#ack ?? 0, seq);
    this.#schedule();
  }

  /** Ahead of what is held. Resolves when the socket has taken it, so a slow reader slows the caller. */
  sendFirst(frames: NetworkFrame[]): Promise<unknown> {
    return new Promise((resolve) => this.socket.send(message(frames), resolve));
  }

  /** Sends what was held, and from now on sends at once. */
  release(): void {
    for (const text of this.#held?.messages ?? []) this.socket.send(text);
    this.#held = undefined;
  }

  flush(): void {
    this.#due = false;
    if (this.#ack !== undefined) this.#frames.push({ ack: this.#ack });
    if (this.#frames.length === 0) return;
    const text = message(this.#frames);
    this.#frames = [];
    this.#ack = undefined;
    if (this.socket.readyState !== this.socket.OPEN) return;
    if (this.socket.bufferedAmount + (this.#held?.bytes ?? 0) > this.maxBytes) return this.onOverflow();
    if (!this.#held) return this.socket.send(text);
    this.#held.messages.push(text);
    this.#held.bytes += text.length;
  }

  /** A commit's outcomes follow it in microtasks, and the next tick comes after all of them. */
  #schedule(): void {
    if (this.#due) return;
    this.#due = true;
    process.nextTick(() => this.flush());
  }
}

const message = (frames: NetworkFrame[]) => JSON.stringify(frames.length === 1 ? frames[0] : frames);
