export interface KafkaOptions {
  brokers: string[];
  createTopics: boolean;
  replicationFactor?: number;
  /** Milliseconds. */
  maxWait: number;
  topicPrefix: string;
  /** Paths of PEM files. */
  ssl?: boolean | { ca?: string; cert?: string; key?: string };
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string };
}

export const topicOf = ({ topicPrefix }: Pick<KafkaOptions, 'topicPrefix'>, network: string): string =>
  `${topicPrefix}.isi.${network}`;
