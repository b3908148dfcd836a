import { type ClientConfig, Clients, interruption, silenceOf } from './client.ts';
import { addressIn, type Cluster } from './cluster.ts';
import { type Broker, isMissingTopic } from './protocol.ts';

/** How often the other brokers are asked who leads: while the leader keeps a request, and while it answers. */
const LOOK_EVERY = { waiting: 1000, answering: 5000 };
/** How late an answer may be before the broker counts as away. */
const OVERDUE = 2000;

/** The address of each partition's leader. It stays the same array for as long as it is true. */
export type Leaders = string[];

/** Requests to the leaders of one topic. A slow leader is waited for, until Kafka names another. */
export class Topic {
  #leaders?: Leaders;
  #looking?: Promise<Leaders>;
  #lookedAt = 0;
  readonly #clients: Clients;
  readonly #unanswered = new Set<{ leader: string; due: number }>();

  constructor(
    readonly name: string,
    private readonly cluster: Cluster,
    config: ClientConfig,
  ) {
    this.#clients = new Clients(config);
  }

  get silence(): string | undefined {
    const overdue = [...this.#unanswered].find(({ due }) => performance.now() > due);
    return overdue && silenceOf(overdue.leader);
  }

  async leaders(): Promise<Leaders> {
    return this.#leaders ?? this.#look();
  }

  isLedBy(leaders: Leaders): boolean {
    return leaders === this.#leaders;
  }

  /** Asks again who leads. If that has changed, every request that waits fails. */
  async check(): Promise<void> {
    await this.#look().catch(() => undefined);
  }

  async ask<T>(leader: string, request: (broker: Broker) => Promise<T>, wait = 0): Promise<T> {
    const now = performance.now();
    if (now - this.#lookedAt > LOOK_EVERY.answering) void this.check();
    const watch = setInterval(() => void this.check(), LOOK_EVERY.waiting);
    const entry = { leader, due: now + wait + OVERDUE };
    this.#unanswered.add(entry);
    try {
      return await this.#clients.ask(leader, request, wait);
    } finally {
      clearInterval(watch);
      this.#unanswered.delete(entry);
    }
  }

  close(): void {
    this.#leaders = undefined;
    this.#clients.close();
  }

  #look(): Promise<Leaders> {
    return (this.#looking ??= this.#find().finally(() => {
      this.#looking = undefined;
      this.#lookedAt = performance.now();
    }));
  }

  async #find(): Promise<Leaders> {
    const metadata = await this.cluster.metadata([this.name], this.#leaders).catch((error: unknown) => {
      if (isMissingTopic(error)) this.#change(undefined);
      throw error;
    });
    const partitions = metadata.topicMetadata[0]?.partitionMetadata ?? [];
    if (partitions.length === 0) throw new Error('the topic has no partition yet');
    const found = partitions
      .sort((a, b) => a.partitionId - b.partitionId)
      .map(({ leader }) => addressIn(metadata, leader));
    if (this.#leaders?.join() === found.join()) return this.#leaders;
    this.#change(found);
    return found;
  }

  #change(leaders: Leaders | undefined): void {
    this.#leaders = leaders;
    this.#clients.drop(interruption('the leader has changed'));
  }
}
