import { createRequire } from 'node:module';
import kafkajs, { type Broker as Typed, type BrokerMetadata, type ITopicConfig, type KafkaMessage } from 'kafkajs';
import './codecs.ts';
import './idle-timer.ts';

// Of kafkajs we use only the layer that speaks to one broker, which it does not export. The version is pinned. Its
// producer and consumer put questions to brokers at random, one at a time, so one that is silent holds them all up.

export type Metadata = BrokerMetadata & { controllerId: number };
type Answer<Partition> = Promise<{ responses: { partitions: (Partition & { partition: number })[] }[] }>;

export interface Broker extends Pick<Typed, 'connect' | 'produce'> {
  /** An empty list stands for every topic. */
  metadata(topics: string[]): Promise<Metadata>;
  createTopics(request: { topics: ITopicConfig[] }): Promise<unknown>;
  listOffsets(request: {
    topics: { topic: string; partitions: { partition: number }[] }[];
  }): Answer<{ offset: string }>;
  fetch(request: Parameters<Typed['fetch']>[0]): Answer<{ messages: (KafkaMessage & { isControlRecord?: boolean })[] }>;
}

/** `type` is the name of a broker's error code. */
export type KafkaError = Error & { type?: string; retriable?: boolean; errors?: KafkaError[] };

interface Pool {
  getConnection(): unknown;
  getConnectionByRequest(): unknown;
}

const KafkaBroker = createRequire(import.meta.url)('kafkajs/src/broker') as new (options: object) => Broker;
const ConnectionPool = createRequire(import.meta.url)('kafkajs/src/network/connectionPool') as new (
  options: object,
) => Pool;

const logger = new kafkajs.Kafka({ brokers: [], logLevel: kafkajs.logLevel.NOTHING }).logger();

/** A broker that is reached over one socket, and whose requests have no time limit. */
export function brokerOver(connection: object): Broker {
  const connectionPool = new ConnectionPool({ ...connection, logger, enforceRequestTimeout: false });
  connectionPool.getConnectionByRequest = () => connectionPool.getConnection();
  return new KafkaBroker({ connectionPool, logger, allowAutoTopicCreation: false });
}

export const isMissingTopic = (error: unknown): boolean => (error as KafkaError).type === 'UNKNOWN_TOPIC_OR_PARTITION';

/** In words, with the code by which Kafka's manual knows it. */
export function causeOf(error: unknown): string {
  const { message, type, errors } = error as KafkaError;
  if (errors) return [...new Set(errors.map(causeOf))].join('; ');
  if (isMissingTopic(error)) return `there is no such topic (${type})`;
  return type ? `${message.replace(/\.$/, '')} (${type})` : message;
}
