import { setTimeout as sleep } from 'node:timers/promises';
import type { Receiver } from '../transport.ts';
import type { Cluster } from './cluster.ts';
import { Offsets } from './offsets.ts';
import type { KafkaOptions } from './options.ts';
import { causeOf, isMissingTopic } from './protocol.ts';
import type { Leaders, Topic } from './topic.ts';

const RETRY_AFTER = 500;
const SPREAD = 200;
const CONNECTING = 'Connecting to the broker';

/**
 * Reads every partition of one topic from its end, for the life of the process. It joins no consumer group and commits
 * no offset, since peers send again whatever was missed. So a standby is already reading when it takes over, and
 * nothing waits for a coordinator or a rebalance.
 */
export class Subscription {
  receiver?: Receiver;
  /** Why a leader is not being read. The key is empty while no leader is known. */
  #failures = new Map([['', CONNECTING]]);
  #found = false;
  #handled: Promise<unknown> = Promise.resolve();
  readonly #offsets: Offsets;
  readonly #closing = new AbortController();

  constructor(
    private readonly topic: Topic,
    private readonly cluster: Cluster,
    private readonly options: KafkaOptions,
    private readonly onProblem: (problem: string) => void,
  ) {
    this.#offsets = new Offsets(topic);
    void this.#run();
  }

  /** Whether a frame that is sent now would be read. */
  get reading(): boolean {
    return this.#failures.size === 0;
  }

  get problem(): string | undefined {
    const { silence, name } = this.topic;
    return silence ? `Cannot read ${name}: ${silence}` : [...this.#failures.values()][0];
  }

  close(): void {
    this.receiver = undefined;
    this.#closing.abort();
    this.topic.close();
  }

  async #run(): Promise<void> {
    while (!this.#closing.signal.aborted) {
      try {
        const leaders = await this.#createOrFind();
        this.#failures = new Map(leaders.map((leader) => [leader, CONNECTING]));
        await Promise.all([...new Set(leaders)].map((leader) => this.#read(leaders, leader)));
        this.#failures = new Map([['', CONNECTING]]);
      } catch (error) {
        await this.#failed('', error);
      }
    }
  }

  /** A refusal to create the topic matters only if it then turns out to be missing. */
  async #createOrFind(): Promise<Leaders> {
    const { topic, cluster, options } = this;
    let refusal: Error | undefined;
    try {
      const wanted = options.createTopics && !this.#found;
      // The other brokers hear of a new topic a moment after the controller.
      if (wanted && (await cluster.create(topic.name, options.replicationFactor))) await sleep(SPREAD);
    } catch (error) {
      refusal = new Error(`it cannot be created: ${causeOf(error)}`);
    }
    this.#found = false;
    const leaders = await topic.leaders().catch((error: unknown) => {
      throw refusal && isMissingTopic(error) ? refusal : error;
    });
    this.#found = true;
    return leaders;
  }

  async #read(leaders: Leaders, leader: string): Promise<void> {
    const partitions = [...leaders.keys()].filter((partition) => leaders[partition] === leader);
    while (this.topic.isLedBy(leaders) && !this.#closing.signal.aborted) {
      try {
        const frames = await this.#offsets.next(
          leader,
          partitions,
          this.#failures.has(leader) ? 1 : this.options.maxWait,
        );
        if (this.#failures.delete(leader) && this.reading) this.receiver?.resumed();
        if (frames.length > 0) await (this.#handled = this.#handled.then(() => this.receiver?.receive(frames)));
      } catch (error) {
        if (!this.topic.isLedBy(leaders)) return;
        void this.topic.check();
        await this.#failed(leader, error);
      }
    }
  }

  async #failed(leader: string, error: unknown): Promise<void> {
    const { signal } = this.#closing;
    const failure = `Cannot read ${this.topic.name}: ${causeOf(error)}`;
    if (!signal.aborted && ![...this.#failures.values()].includes(failure)) this.onProblem(failure);
    this.#failures.set(leader, failure);
    await sleep(RETRY_AFTER, undefined, { signal }).catch(() => undefined);
  }
}
