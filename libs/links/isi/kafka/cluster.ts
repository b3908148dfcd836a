import { type ClientConfig, Clients } from './client.ts';
import type { KafkaError, Metadata } from './protocol.ts';

/** How long a broker has for its answer before the next is asked as well. */
const HEAD_START = 250;
/** With three, a topic that wants two copies of each write can lose a broker. */
const USUAL_REPLICAS = 3;

export function addressIn({ brokers }: Metadata, id: number): string {
  const broker = brokers.find(({ nodeId }) => nodeId === id);
  if (!broker) throw new Error(`the broker ${id} is not available`);
  return `${broker.host}:${broker.port}`;
}

/** What any broker can be asked. One that is silent costs a moment. */
export class Cluster {
  readonly #clients: Clients;
  /** The last to answer, and the brokers that it named. */
  #known: string[] = [];

  constructor(
    private readonly seeds: string[],
    config: ClientConfig,
  ) {
    this.#clients = new Clients(config);
  }

  /** The first answer, which may be a refusal. The `doubted` are asked last: a leader that is cut off still names itself. */
  metadata(topics: string[], doubted: string[] = []): Promise<Metadata> {
    const isDoubted = (address: string) => Number(doubted.includes(address));
    const addresses = [...new Set([...this.#known, ...this.seeds])].sort((a, b) => isDoubted(a) - isDoubted(b));
    const unasked = [...addresses];
    const errors: KafkaError[] = [];
    let timer: NodeJS.Timeout | undefined;
    return new Promise<Metadata>((resolve, reject) => {
      const askNext = () => {
        clearTimeout(timer);
        const address = unasked.shift();
        if (address === undefined) return;
        timer = setTimeout(askNext, HEAD_START);
        const answered = (metadata: Metadata) => {
          this.#known = [address, ...metadata.brokers.map(({ nodeId }) => addressIn(metadata, nodeId))];
          resolve(metadata);
        };
        const failed = (error: KafkaError) => {
          if (error.type) reject(error);
          else if (errors.push(error) === addresses.length) reject(new AggregateError(errors));
          else askNext();
        };
        this.#clients.ask(address, (broker) => broker.metadata(topics)).then(answered, failed);
      };
      askNext();
    }).finally(() => {
      clearTimeout(timer);
      unasked.length = 0;
    });
  }

  /** False if the topic was there already. */
  async create(topic: string, replicas?: number): Promise<boolean> {
    const metadata = await this.metadata([]);
    if (metadata.topicMetadata.some((known) => known.topic === topic)) return false;
    const replicationFactor = replicas ?? Math.min(metadata.brokers.length, USUAL_REPLICAS);
    // Whatever the brokers' default: a node of an older release reads no other codec than gzip.
    const configEntries = [{ name: 'compression.type', value: 'producer' }];
    const topics = [{ topic, numPartitions: 1, replicationFactor, configEntries }];
    await this.#clients
      .ask(addressIn(metadata, metadata.controllerId), (broker) => broker.createTopics({ topics }))
      .catch((error: KafkaError) => {
        if (error.errors?.[0]?.type !== 'TOPIC_ALREADY_EXISTS') throw error;
      });
    return true;
  }

  close(): void {
    this.#clients.close();
  }
}
