import type { KafkaError } from './protocol.ts';
import type { Topic } from './topic.ts';

/** Of one partition in one fetch. A broker sends a larger batch whole all the same. */
const MAX_BYTES = 1 << 20;

/** How far each partition of a topic has been read. That outlasts a change of leader. */
export class Offsets {
  readonly #next = new Map<number, bigint>();

  constructor(private readonly topic: Topic) {}

  /** The frames that have come since the last call, or that come within `wait` milliseconds. */
  async next(leader: string, partitions: number[], wait: number): Promise<Buffer[]> {
    try {
      await this.#findEnds(leader, partitions);
      return await this.#fetch(leader, partitions, wait);
    } catch (error) {
      // Such as a record that cannot be decoded, or an offset that is gone: the next call starts after it.
      if (!(error as KafkaError).retriable) for (const partition of partitions) this.#next.delete(partition);
      throw error;
    }
  }

  async #findEnds(leader: string, wanted: number[]): Promise<void> {
    const partitions = wanted.filter((partition) => !this.#next.has(partition)).map((partition) => ({ partition }));
    if (partitions.length === 0) return;
    const topics = [{ topic: this.topic.name, partitions }];
    const { responses } = await this.topic.ask(leader, (broker) => broker.listOffsets({ topics }));
    for (const { partition, offset } of responses[0]?.partitions ?? []) this.#next.set(partition, BigInt(offset));
  }

  async #fetch(leader: string, wanted: number[], maxWaitTime: number): Promise<Buffer[]> {
    const from = (partition: number) => ({
      partition,
      fetchOffset: `${this.#next.get(partition)}`,
      maxBytes: MAX_BYTES,
    });
    const topics = [{ topic: this.topic.name, partitions: wanted.map(from) }];
    const { responses } = await this.topic.ask(leader, (broker) => broker.fetch({ topics, maxWaitTime }), maxWaitTime);
    const frames: Buffer[] = [];
    for (const { partition, messages } of responses[0]?.partitions ?? []) {
      for (const { offset, value, isControlRecord } of messages) {
        // A batch comes whole, with any records before the offset that was asked for.
        if (BigInt(offset) < (this.#next.get(partition) ?? 0n)) continue;
        this.#next.set(partition, BigInt(offset) + 1n);
        if (!isControlRecord) frames.push(value ?? Buffer.alloc(0));
      }
    }
    return frames;
  }
}
