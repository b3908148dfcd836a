import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Consumer, EachBatchPayload, Kafka } from 'kafkajs';
import type { Receiver } from '../transport.ts';
import { BRIEF_RETRY, Client, type ClientConfig } from './client.ts';
import type { KafkaOptions } from './options.ts';

const RECONNECT_AFTER = 500;
/** How much later than `maxWait` a fetch may return before the broker counts as away. */
const OVERDUE = 2000;
/** How much longer than `sessionTimeout` a new consumer may take to reach its first fetch. */
const JOIN_WITHIN = 6000;
/** How long closing waits for kafkajs to find that its sockets are gone. */
const WIND_DOWN = 1000;

/**
 * Reads one topic from its end, for the life of the process. Each consumer has a group of its own and commits no
 * offset, since peers send again whatever was missed. So a standby is already reading when it takes over, and no
 * rebalance waits for a dead member. If a record crashes kafkajs, the next consumer starts after it.
 */
export class Subscription {
  receiver?: Receiver;
  /** Whether a frame that is sent now would be read. */
  reading = false;
  #failure = 'Connecting to the broker';
  #lastFetch = 0;
  #handling = false;
  #watchdog?: NodeJS.Timeout;
  readonly #closing = new AbortController();
  readonly #running: Promise<void>;

  constructor(
    private readonly topic: string,
    private readonly options: KafkaOptions,
    private readonly config: ClientConfig,
    private readonly onProblem: (problem: string) => void,
  ) {
    this.#running = this.#run();
  }

  get problem(): string | undefined {
    if (!this.reading) return this.#failure;
    const overdue = !this.#handling && performance.now() - this.#lastFetch > this.options.maxWait + OVERDUE;
    return overdue ? 'The broker does not answer' : undefined;
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await Promise.race([this.#running, sleep(WIND_DOWN, undefined, { ref: false })]);
  }

  async #run(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      const client = new Client(this.config);
      const drop = () => client.drop();
      signal.addEventListener('abort', drop);
      const error = await this.#consume(client.kafka).catch((cause: Error) => cause);
      signal.removeEventListener('abort', drop);
      drop();
      clearTimeout(this.#watchdog);
      const failure = `Cannot read ${this.topic}: ${error.message}`;
      if (!signal.aborted && failure !== this.#failure) this.onProblem(failure);
      this.#failure = failure;
      this.reading = false;
      await sleep(RECONNECT_AFTER, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Resolves with what ended it. */
  async #consume(kafka: Kafka): Promise<Error> {
    const { topic, options } = this;
    const notCreated = options.createTopics ? await this.#createTopic(kafka) : undefined;
    const consumer = kafka.consumer({
      groupId: `${topic}.${randomUUID()}`,
      sessionTimeout: options.sessionTimeout,
      heartbeatInterval: options.heartbeatInterval,
      maxWaitTimeInMs: options.maxWait,
      retry: { ...BRIEF_RETRY, restartOnFailure: () => Promise.resolve(false) },
    });
    const end = this.#follow(consumer);
    const start = async () => {
      await consumer.connect();
      await consumer.subscribe({ topic }).catch((error: Error) => Promise.reject(notCreated ?? error));
      // This resolves even when the consumer has crashed.
      await consumer.run({ autoCommit: false, eachBatch: (payload) => this.#handle(payload) });
      return end;
    };
    return Promise.race([end, start()]);
  }

  /** Returns the broker's refusal, if any. It matters only if the topic then turns out to be missing. */
  async #createTopic(kafka: Kafka): Promise<Error | undefined> {
    const admin = kafka.admin({ retry: BRIEF_RETRY });
    await admin.connect();
    try {
      await admin.createTopics({ topics: [{ topic: this.topic, numPartitions: 1 }] });
      return undefined;
    } catch (error) {
      return new Error(`it cannot be created: ${(error as Error).message}`);
    } finally {
      await admin.disconnect();
    }
  }

  #follow(consumer: Consumer): Promise<Error> {
    const { REBALANCING, GROUP_JOIN, FETCH, CRASH } = consumer.events;
    const { sessionTimeout, maxWait } = this.options;
    const joining = () => {
      this.reading = false;
      this.#failure = 'Joining the consumer group';
    };
    return new Promise((resolve) => {
      const end = (error: Error) => {
        for (const stopListening of listeners) stopListening();
        resolve(error);
      };
      // kafkajs can stay in its join, or come out of it with nothing to fetch, and never say so.
      const notJoined = () => end(new Error('the consumer group was not joined in time'));
      this.#watchdog = setTimeout(notJoined, sessionTimeout + JOIN_WITHIN).unref();
      // By now the group has evicted us, and kafkajs can take minutes to give up a connection that is silently dead.
      const silent = () => (this.#handling ? this.#watchdog?.refresh() : end(new Error('the broker does not answer')));
      const fetched = () => {
        this.#lastFetch = performance.now();
        if (this.reading) return void this.#watchdog?.refresh();
        clearTimeout(this.#watchdog);
        this.#watchdog = setTimeout(silent, sessionTimeout + maxWait + OVERDUE).unref();
        // Only the first fetch after a join settles where the end of the topic is.
        this.reading = true;
        this.receiver?.resumed();
      };
      const listeners = [
        consumer.on(REBALANCING, joining),
        consumer.on(GROUP_JOIN, joining),
        consumer.on(FETCH, fetched),
        consumer.on(CRASH, ({ payload }) => end(payload.error)),
      ];
    });
  }

  async #handle(payload: EachBatchPayload): Promise<void> {
    // A heartbeat that fails here fails again after the batch, where kafkajs acts on it.
    const beat = () => void payload.heartbeat().catch(() => undefined);
    const heartbeats = setInterval(beat, this.options.heartbeatInterval / 2).unref();
    this.#handling = true;
    try {
      await this.receiver?.receive(payload.batch.messages.map(({ value }) => value ?? Buffer.alloc(0)));
    } finally {
      clearInterval(heartbeats);
      this.#handling = false;
      this.#watchdog?.refresh();
      this.#lastFetch = performance.now();
    }
  }
}
