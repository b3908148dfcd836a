import { readFile } from 'node:fs/promises';
import net from 'node:net';
import tls from 'node:tls';
import type { ISocketFactoryArgs, KafkaConfig } from 'kafkajs';
import type { KafkaOptions } from './options.ts';
import { type Broker, brokerOver } from './protocol.ts';

const CONNECTION_TIMEOUT = 3000;
export const REQUEST_TIMEOUT = 10_000;
const KEEP_ALIVE = 10_000;

export type ClientConfig = Pick<KafkaConfig, 'clientId' | 'ssl' | 'sasl'>;

export async function clientConfig(network: string, { ssl, sasl }: KafkaOptions): Promise<ClientConfig> {
  const read = async (name: 'ca' | 'cert' | 'key') => {
    const path = typeof ssl === 'object' ? ssl[name] : undefined;
    if (path === undefined) return undefined;
    return readFile(path).catch((error: Error) => Promise.reject(new Error(`kafka.ssl.${name}: ${error.message}`)));
  };
  const files = { ca: await read('ca'), cert: await read('cert'), key: await read('key') };
  // kafkajs writes into `sasl`, which a reload would take for a changed setting.
  return { clientId: `swmi-${network}`, ssl: ssl ? files : false, sasl: (sasl && { ...sasl }) as KafkaConfig['sasl'] };
}

export const interruption = (message: string): Error => Object.assign(new Error(message), { retriable: true });
export const silenceOf = (address: string): string => `the broker does not answer at ${address}`;

/** One connection to one broker. It can be dropped at once, where kafkajs would wait for every answer. */
class Client {
  /** Why it has ended. It is never connected again. */
  ended?: Error;
  readonly #broker: Broker;
  #connected?: Promise<void>;
  #socket?: net.Socket;
  readonly #waiting = new Set<(reason: Error) => void>();

  constructor(
    private readonly address: string,
    config: ClientConfig,
  ) {
    const [, host, port] = /^\[?(.*?)\]?:(\d+)$/.exec(address) ?? [];
    const socketFactory = (target: ISocketFactoryArgs) => this.#connect(target);
    const connection = { host, port: Number(port), socketFactory, connectionTimeout: CONNECTION_TIMEOUT };
    this.#broker = brokerOver({ ...config, ...connection });
  }

  /** `wait` is how long the broker may keep the request on purpose. */
  ask<T>(request: (broker: Broker) => Promise<T>, wait = 0): Promise<T> {
    const timer = setTimeout(() => this.drop(interruption(silenceOf(this.address))), REQUEST_TIMEOUT + wait);
    this.#connected ??= this.#broker.connect().catch((error: Error) => {
      this.drop(Object.assign(error, { message: `${this.address}: ${error.message}` }));
      throw error;
    });
    const answer = this.#connected.then(() => request(this.#broker));
    return new Promise((resolve, reject) => {
      const fail = (reason: Error) => {
        settle();
        reject(reason);
      };
      const settle = () => {
        clearTimeout(timer);
        this.#waiting.delete(fail);
      };
      this.#waiting.add(fail);
      answer.finally(settle).then(resolve, reject);
    });
  }

  drop(reason: Error): void {
    this.ended ??= reason;
    for (const fail of this.#waiting) fail(this.ended);
    // With an error, so that kafkajs lets go of its timers.
    this.#socket?.destroy(reason);
  }

  #connect({ host, port, ssl, onConnect }: ISocketFactoryArgs): net.Socket {
    if (this.ended) throw this.ended;
    const servername = net.isIP(host) ? undefined : host;
    const socket = (this.#socket = ssl
      ? tls.connect({ host, port, servername, ...ssl }, onConnect)
      : net.connect(port, host, onConnect));
    const lose = (how: string) => this.drop(interruption(`Connection error at ${this.address}: ${how}`));
    return socket
      .setNoDelay()
      .setKeepAlive(true, KEEP_ALIVE)
      .on('error', ({ message, code }: NodeJS.ErrnoException) => lose(message || String(code)))
      .on('end', () => lose('the broker closed the connection'));
  }
}

/** A client for each address, made anew when it has ended. */
export class Clients {
  readonly #clients = new Map<string, Client>();
  #closed?: Error;

  constructor(private readonly config: ClientConfig) {}

  async ask<T>(address: string, request: (broker: Broker) => Promise<T>, wait?: number): Promise<T> {
    if (this.#closed) throw this.#closed;
    let client = this.#clients.get(address);
    if (!client || client.ended) this.#clients.set(address, (client = new Client(address, this.config)));
    return client.ask(request, wait);
  }

  drop(reason: Error): void {
    for (const client of this.#clients.values()) client.drop(reason);
    this.#clients.clear();
  }

  close(): void {
    this.drop((this.#closed = new Error('The client is closed')));
  }
}
