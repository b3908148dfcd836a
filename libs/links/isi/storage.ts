import type { Mail, MemoryStore, Row } from '#core/engine';
import type { Envelope } from './frame.ts';

/** Beyond this many parked frames, the oldest go. */
export const MAX_PARKED_FRAMES = 1000;

export interface ParkedFrame {
  /** The SHA-256 of the whole frame, so the same bytes are parked once. */
  id: string;
  at: number;
  reason: string;
  size: number;
  /** Fewer than `size` if the frame was too long to keep. */
  bytes: Buffer;
}

/** What the endpoint needs of a database. */
export interface IsiStorage {
  /** The committed messages for a peer, in order, from number `first`. */
  outgoing(peer: string, first: number, limit: number): Promise<Envelope[]>;
  /** The last acknowledged number of each peer. It may be behind, which only causes repeats. */
  acknowledged(): Promise<Map<string, number>>;
  acknowledge(peer: string, seq: number): Promise<void>;
  park(frames: ParkedFrame[]): Promise<void>;
}

export const envelopeOf = (row: Row, { to, message }: Mail, seq: number): Envelope => ({
  seq,
  position: row.position,
  at: row.at,
  from: row.subscriber,
  to: to.subscriber,
  message,
});

/** The storage of scenarios and simulations. Keep it with its store across a restart. */
export class MemoryIsiStorage implements IsiStorage {
  readonly parked = new Map<string, ParkedFrame>();
  readonly #acknowledged = new Map<string, number>();

  constructor(private readonly store: Pick<MemoryStore, 'outbox'>) {}

  outgoing(peer: string, first: number, limit: number): Promise<Envelope[]> {
    const messages = this.store.outbox.get(peer)?.slice(first - 1, first - 1 + limit) ?? [];
    return Promise.resolve(messages.map(({ stored, mail }, index) => envelopeOf(stored.row, mail, first + index)));
  }

  acknowledged(): Promise<Map<string, number>> {
    return Promise.resolve(new Map(this.#acknowledged));
  }

  acknowledge(peer: string, seq: number): Promise<void> {
    this.#acknowledged.set(peer, seq);
    return Promise.resolve();
  }

  park(frames: ParkedFrame[]): Promise<void> {
    for (const frame of frames) if (!this.parked.has(frame.id)) this.parked.set(frame.id, frame);
    for (const id of [...this.parked.keys()].slice(0, -MAX_PARKED_FRAMES)) this.parked.delete(id);
    return Promise.resolve();
  }
}
