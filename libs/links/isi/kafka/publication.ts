import { setTimeout as sleep } from 'node:timers/promises';
import kafkajs, { type Message, type PartitionMetadata } from 'kafkajs';
import { REQUEST_TIMEOUT } from './client.ts';
import { causeOf, isMissingTopic } from './protocol.ts';
import type { Leaders, Topic } from './topic.ts';

const TRIES = 3;
/** How long a failed send waits to hear whether the leader has changed. */
const CHECK_WITHIN = 1000;
/** A refusal is forgotten if no send follows it, as on a node that is no longer the writer. */
const REMEMBERED = 2 * REQUEST_TIMEOUT;

const partitionOf = kafkajs.Partitioners.DefaultPartitioner();

/** Writes to one peer's topic. */
export class Publication {
  #failure?: { cause: string; at: number };

  constructor(readonly topic: Topic) {}

  get problem(): string | undefined {
    const failure = this.#failure && performance.now() - this.#failure.at < REMEMBERED ? this.#failure : undefined;
    const cause = this.topic.silence ?? failure?.cause;
    return cause && `Cannot write to ${this.topic.name}: ${cause}`;
  }

  async send(message: Message): Promise<void> {
    try {
      await this.#sendToLeader(message);
      this.#failure = undefined;
    } catch (cause) {
      // That only shows that the peer has not started yet.
      this.#failure = isMissingTopic(cause) ? undefined : { cause: causeOf(cause), at: performance.now() };
      throw new Error(`${this.topic.name}: ${causeOf(cause)}`, { cause });
    }
  }

  async #sendToLeader(message: Message): Promise<void> {
    const { topic } = this;
    for (let tried = 1; ; tried++) {
      const leaders = await topic.leaders();
      try {
        return await this.#produce(leaders, message);
      } catch (error) {
        if (topic.isLedBy(leaders)) await Promise.race([topic.check(), sleep(CHECK_WITHIN, 0, { ref: false })]);
        if (topic.isLedBy(leaders) || tried === TRIES) throw error;
      }
    }
  }

  async #produce(leaders: Leaders, message: Message): Promise<void> {
    const topic = this.topic.name;
    const partitionMetadata = leaders.map((_, partitionId) => ({ partitionId, leader: 0 }) as PartitionMetadata);
    const partition = partitionOf({ topic, partitionMetadata, message });
    const topicData = [{ topic, partitions: [{ partition, messages: [message] }] }];
    // A leader that waits in vain for its replicas gives up before we do, and so says why.
    const request = { topicData, acks: -1, timeout: REQUEST_TIMEOUT - 2000 };
    await this.topic.ask(leaders[partition] ?? '', (broker) => broker.produce(request));
  }
}
