import { hash } from 'node:crypto';
import type { Activity } from './activity.ts';
import type { LinkContext } from './link.ts';
import { MAX_PARKED_FRAMES, type ParkedFrame } from './storage.ts';

export const MAX_PARKED_BYTES = 64 * 1024;
/** So that a flood of bad frames is no flood in the operator's log. */
const TELL_EVERY = 60_000;

/** Stores bad frames in the background, so that neither a flood of them nor a failing database holds up the good. */
export class Parking {
  /** Since the endpoint started, repeats included. */
  count = 0;
  readonly #waiting = new Map<string, ParkedFrame>();
  #writing = false;
  #toldAt = -Infinity;

  constructor(
    private readonly context: LinkContext,
    private readonly activity: Activity,
  ) {}

  park(frame: Buffer, reason: string): void {
    this.count++;
    const at = this.context.clock.now();
    if (at - this.#toldAt >= TELL_EVERY) {
      this.#toldAt = at;
      this.context.onProblem?.(`A frame was parked. ${reason}`);
    }
    if (this.#waiting.size >= MAX_PARKED_FRAMES) return;
    const id = hash('sha256', frame);
    // A copy: the frame is a view of the transport's whole batch.
    const bytes = Buffer.from(frame.subarray(0, MAX_PARKED_BYTES));
    this.#waiting.set(id, { id, at, reason, size: frame.length, bytes });
    if (!this.#writing) void this.activity.during(() => this.#write());
  }

  async #write(): Promise<void> {
    const { storage, onProblem } = this.context;
    this.#writing = true;
    while (this.#waiting.size > 0) {
      const frames = [...this.#waiting.values()];
      this.#waiting.clear();
      await storage.park(frames).catch((error: Error) => onProblem?.(`Cannot park a frame: ${error.message}`));
    }
    this.#writing = false;
  }
}
