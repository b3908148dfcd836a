import type { Receiver, Transport } from '../transport.ts';
import { type ClientConfig, clientConfig } from './client.ts';
import { Cluster } from './cluster.ts';
import { type KafkaOptions, topicOf } from './options.ts';
import { Publication } from './publication.ts';
import { Subscription } from './subscription.ts';
import { Topic } from './topic.ts';

export class KafkaTransport implements Transport {
  readonly #cluster: Cluster;
  readonly #subscription: Subscription;
  /** Each has its own connection, since a broker answers in order: a topic that is held up holds up no other. */
  readonly #publications = new Map<string, Publication>();
  #closed = false;

  static async open(network: string, options: KafkaOptions, onProblem: (problem: string) => void): Promise<Transport> {
    return new KafkaTransport(network, options, await clientConfig(network, options), onProblem);
  }

  private constructor(
    private readonly network: string,
    private readonly options: KafkaOptions,
    private readonly config: ClientConfig,
    onProblem: (problem: string) => void,
  ) {
    this.#cluster = new Cluster(options.brokers, config);
    this.#subscription = new Subscription(this.#topicOf(network), this.#cluster, options, onProblem);
  }

  get problem(): string | undefined {
    return [this.#subscription, ...this.#publications.values()].map(({ problem }) => problem).find(Boolean);
  }

  async send(to: string, frame: Buffer): Promise<void> {
    if (this.#closed) throw new Error('The transport is closed');
    const publication = this.#publications.get(to) ?? new Publication(this.#topicOf(to));
    this.#publications.set(to, publication);
    // The key keeps one sender's frames in one partition, and so in order.
    await publication.send({ key: this.network, value: frame });
  }

  listen(receiver: Receiver): () => void {
    const subscription = this.#subscription;
    subscription.receiver = receiver;
    if (subscription.reading) receiver.resumed();
    return () => {
      if (subscription.receiver === receiver) subscription.receiver = undefined;
    };
  }

  close(): Promise<void> {
    this.#closed = true;
    this.#subscription.close();
    for (const { topic } of this.#publications.values()) topic.close();
    this.#cluster.close();
    return Promise.resolve();
  }

  #topicOf(network: string): Topic {
    return new Topic(topicOf(this.options, network), this.#cluster, this.config);
  }
}
