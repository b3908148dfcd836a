import type { Clock } from '#core/engine';
import { Activity, type Working } from './activity.ts';
import type { Receiver, Transport } from './transport.ts';

/** The delay of each copy of a frame, in milliseconds: `[0]` delivers it, `[]` loses it, `[0, 50]` repeats it. */
export type Route = (from: string, to: string, frame: Buffer) => number[];

interface Listener {
  receiver: Receiver;
  frames: Buffer[];
  receiving: boolean;
}

/** Joins networks that run in one process. */
export class InProcessBroker implements Working {
  route: Route = () => [0];
  readonly #activity = new Activity();
  readonly #listeners = new Map<string, Listener>();
  readonly #parted = new Set<string>();

  constructor(private readonly clock: Clock) {}

  transport(network: string): Transport {
    let stopListening: (() => void) | undefined;
    return {
      problem: undefined,
      send: (to, frame) => Promise.resolve(this.#send(network, to, frame)),
      listen: (receiver) => (stopListening = this.#listen(network, receiver)),
      close: () => Promise.resolve(stopListening?.()),
    };
  }

  /** Loses all that the two send each other from now on. */
  part(a: string, b: string): void {
    this.#parted.add(pair(a, b));
  }

  /** Both ask at once for what they missed, as they do when a broker comes back. */
  join(a: string, b: string): void {
    if (!this.#parted.delete(pair(a, b))) return;
    for (const network of [a, b]) this.#listeners.get(network)?.receiver.resumed();
  }

  /** A frame that waits for the clock does not count. */
  get busy(): boolean {
    return this.#activity.busy;
  }

  idle(): Promise<void> {
    return this.#activity.idle();
  }

  #listen(network: string, receiver: Receiver): () => void {
    const listener: Listener = { receiver, frames: [], receiving: false };
    this.#listeners.set(network, listener);
    receiver.resumed();
    return () => {
      listener.frames = [];
      if (this.#listeners.get(network) === listener) this.#listeners.delete(network);
    };
  }

  #send(from: string, to: string, frame: Buffer): void {
    if (this.#parted.has(pair(from, to))) return;
    for (const delay of this.route(from, to, frame)) {
      if (delay === 0) this.#arrive(to, frame);
      else this.clock.at(this.clock.now() + delay, () => this.#arrive(to, frame));
    }
  }

  #arrive(network: string, frame: Buffer): void {
    const listener = this.#listeners.get(network);
    if (!listener) return;
    listener.frames.push(frame);
    if (listener.receiving) return;
    listener.receiving = true;
    void this.#activity.during(async () => {
      // Yield first, so that the receiver does not run inside the sender's call.
      await Promise.resolve();
      while (listener.frames.length > 0) await listener.receiver.receive(listener.frames.splice(0));
      listener.receiving = false;
    });
  }
}

const pair = (a: string, b: string) => (a < b ? `${a} ${b}` : `${b} ${a}`);
