import { readFile } from 'node:fs/promises';
import net from 'node:net';
import tls from 'node:tls';
import kafkajs, { type ISocketFactoryArgs, type Kafka, type KafkaConfig } from 'kafkajs';
import './idle-timer.ts';
import type { KafkaOptions } from './options.ts';

const CONNECTION_TIMEOUT = 3000;
const REQUEST_TIMEOUT = 10_000;
const KEEP_ALIVE = 10_000;

/** Enough for a change of leader. Longer outages are sat out by our own loops, which can be stopped. */
export const BRIEF_RETRY = { retries: 2, initialRetryTime: 50 };

export type ClientConfig = Pick<KafkaConfig, 'clientId' | 'ssl' | 'sasl'> & { brokers: string[] };

export async function clientConfig(network: string, { brokers, ssl, sasl }: KafkaOptions): Promise<ClientConfig> {
  const read = async (name: 'ca' | 'cert' | 'key') => {
    const path = typeof ssl === 'object' ? ssl[name] : undefined;
    if (path === undefined) return undefined;
    return readFile(path).catch((error: Error) => Promise.reject(new Error(`kafka.ssl.${name}: ${error.message}`)));
  };
  const files = { ca: await read('ca'), cert: await read('cert'), key: await read('key') };
  return { clientId: `swmi-${network}`, brokers, ssl: ssl ? files : false, sasl: sasl as KafkaConfig['sasl'] };
}

/** A kafkajs client that can be dropped at once. Its own `disconnect` waits for every answer, even from a frozen broker. */
export class Client {
  readonly kafka: Kafka;
  readonly #sockets = new Set<net.Socket>();
  #dropped = false;

  constructor(config: ClientConfig) {
    // kafkajs tries the brokers in order, and its few retries would never reach the end of a long list.
    const start = Math.floor(Math.random() * config.brokers.length);
    this.kafka = new kafkajs.Kafka({
      ...config,
      brokers: [...config.brokers.slice(start), ...config.brokers.slice(0, start)],
      connectionTimeout: CONNECTION_TIMEOUT,
      requestTimeout: REQUEST_TIMEOUT,
      retry: BRIEF_RETRY,
      logLevel: kafkajs.logLevel.NOTHING,
      socketFactory: (target) => this.#connect(target),
    });
  }

  drop(): void {
    this.#dropped = true;
    // With an error, or kafkajs would not fail the requests that wait.
    for (const socket of this.#sockets) socket.destroy(new Error('The client is closed'));
  }

  #connect({ host, port, ssl, onConnect }: ISocketFactoryArgs): net.Socket {
    if (this.#dropped) throw new Error('The client is closed');
    const servername = net.isIP(host) ? undefined : host;
    const socket = ssl
      ? tls.connect({ host, port, servername, ...ssl }, onConnect)
      : net.connect(port, host, onConnect);
    this.#sockets.add(socket);
    return socket
      .setNoDelay()
      .setKeepAlive(true, KEEP_ALIVE)
      .on('close', () => this.#sockets.delete(socket));
  }
}
