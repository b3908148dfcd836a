import kafkajs, { type Producer } from 'kafkajs';
import type { Receiver, Transport } from '../transport.ts';
import { BRIEF_RETRY, Client, type ClientConfig, clientConfig } from './client.ts';
import { type KafkaOptions, topicOf } from './options.ts';
import { Subscription } from './subscription.ts';

export class KafkaTransport implements Transport {
  readonly #subscription: Subscription;
  /** One for each peer: kafkajs fails every send of a producer while any of its topics is missing or forbidden. */
  readonly #producers = new Map<string, { client: Client; connected: Promise<Producer> }>();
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
    this.#subscription = new Subscription(topicOf(options, network), options, config, onProblem);
  }

  get problem(): string | undefined {
    return this.#subscription.problem;
  }

  async send(to: string, frame: Buffer): Promise<void> {
    if (this.#closed) throw new Error('The transport is closed');
    const entry = this.#producers.get(to) ?? this.#connect(to);
    try {
      const producer = await entry.connected;
      // The key keeps one sender's frames in one partition, and so in order.
      const messages = [{ key: this.network, value: frame }];
      await producer.send({ topic: topicOf(this.options, to), acks: -1, messages });
    } catch (error) {
      entry.client.drop();
      if (this.#producers.get(to) === entry) this.#producers.delete(to);
      throw error;
    }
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
    this.#subscription.receiver = undefined;
    for (const { client } of this.#producers.values()) client.drop();
    return this.#subscription.close();
  }

  #connect(to: string) {
    const client = new Client(this.config);
    // Not idempotent: after a failed send kafkajs gives its number to the next message, which the broker then drops.
    const producer = client.kafka.producer({
      idempotent: false,
      createPartitioner: kafkajs.Partitioners.DefaultPartitioner,
      retry: BRIEF_RETRY,
    });
    const entry = { client, connected: producer.connect().then(() => producer) };
    this.#producers.set(to, entry);
    return entry;
  }
}
