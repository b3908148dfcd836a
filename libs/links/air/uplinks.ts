import type { Heard, Recalled, Report, Reset } from './frames.ts';

/** Inside the smallest limits that a network can be given. */
const MESSAGE_BYTES = 32 * 1024;

/** The network has not kept up, or has been away for long. The uplink was not taken. */
export class LinkFull extends Error {}

/** Only the members that the frame has: the caller's object may have others. */
function frameOf(seq: number, uplink: Heard | Report | Reset | Recalled): object {
  if (!('subscriber' in uplink)) return { seq, lost: uplink.lost, areas: uplink.areas };
  const { subscriber, area } = uplink;
  if ('attach' in uplink) return { seq, subscriber, area, attach: uplink.attach };
  if ('hex' in uplink) return { seq, subscriber, area, hex: uplink.hex, bits: uplink.bits };
  if ('lost' in uplink) return { seq, subscriber, area, lost: uplink.lost };
  if ('forgotten' in uplink) return { seq, subscriber, area, forgotten: uplink.forgotten };
  return { seq, subscriber, area, classmark: uplink.classmark };
}

/** The uplinks that the network has not acknowledged, as text, numbered without gaps up to `last`. */
export class Uplinks {
  last = 0;
  /** The last that the network has acknowledged and not refused. */
  stored = 0;
  readonly #refused = new Set<number>();
  readonly #frames: string[] = [];
  /** How many of them the present connection has had. */
  #sent = 0;

  constructor(private readonly limit: number) {}

  get size(): number {
    return this.#frames.length;
  }

  add(uplink: Heard | Report | Reset): number {
    if (this.size >= this.limit) throw new LinkFull(`${this.limit} uplinks are not acknowledged yet`);
    return this.append(uplink);
  }

  /** Whatever the limit. */
  append(uplink: Heard | Report | Reset | Recalled): number {
    const seq = ++this.last;
    this.#frames.push(JSON.stringify(frameOf(seq, uplink)));
    return seq;
  }

  /** Comes before the acknowledgement that covers it. */
  refuse(seq: number): void {
    this.#refused.add(seq);
  }

  acknowledge(seq: number): void {
    const pending = this.last - this.size + 1;
    let stored = Math.min(seq, this.last);
    while (this.#refused.has(stored)) stored--;
    if (stored >= pending) this.stored = stored;
    for (const refused of this.#refused) if (refused <= seq) this.#refused.delete(refused);
    const settled = this.#frames.splice(0, this.size - (this.last - seq)).length;
    this.#sent = Math.max(0, this.#sent - settled);
    this.last = Math.max(this.last, seq);
  }

  /** For a new connection. */
  rewind(): void {
    this.#sent = 0;
  }

  /** As messages, which then count as sent. */
  *unsent(): Generator<string> {
    while (this.#sent < this.size) {
      const first = this.#sent;
      for (let bytes = 0; bytes < MESSAGE_BYTES && this.#sent < this.size;) {
        bytes += this.#frames[this.#sent++]?.length ?? 0;
      }
      yield `[${this.#frames.slice(first, this.#sent).join(',')}]`;
    }
  }
}
