import {
  type Batch,
  type Clock,
  Engine,
  EngineStopped,
  type Input,
  MemoryStore,
  type Outcome,
  type Row,
  type Rules,
  type Settings,
  type Store,
  type Task,
} from '#core/engine';
import { Endpoint, MemoryIsiStorage, type Transport, type Working } from '#links/isi';

/** The frames never leave the process, so the secret guards nothing. */
const SECRET = 'networks joined in process';

export type CrashPoint = 'beforeCommit' | 'afterCommit';

export interface NodeOptions {
  settings: Settings;
  rules: Rules;
  clock: Clock;
  transport: Transport;
  cacheSize?: number;
  /** Rows have become durable. If the node crashed just then, their downlinks have not left. */
  onStored: (rows: Row[], crashed: boolean) => void;
  onStart: () => void;
  onCrash: (point?: CrashPoint) => void;
  onFault: (error: Error, task?: Task) => void;
}

/** One deployment: the production engine and ISI endpoint, on a store that outlives them. */
export class VirtualNode {
  readonly store = new MemoryStore();
  readonly isiStorage = new MemoryIsiStorage(this.store);
  readonly settings: Settings;
  #running?: { engine: Engine; endpoint: Endpoint };
  #crashPoint?: CrashPoint;

  constructor(private readonly options: NodeOptions) {
    this.settings = options.settings;
  }

  get isUp(): boolean {
    return this.#running !== undefined;
  }

  /** It has been told to crash at a commit, and has not come to one. */
  get isDoomed(): boolean {
    return this.#crashPoint !== undefined;
  }

  get parts(): Working[] {
    return this.#running ? [this.#running.engine, this.#running.endpoint] : [];
  }

  /** Starts with no memory but the store's. A node that is up is stopped first. */
  async start(): Promise<void> {
    this.stop();
    const { settings, rules, clock, transport, cacheSize, onFault } = this.options;
    const store: Store = {
      recover: () => this.store.recover(),
      load: (subscribers) => this.store.load(subscribers),
      commit: (batch) => this.#commit(batch),
    };
    const onCommit = (batch: Batch) => {
      this.#running?.endpoint.committed(batch);
      this.options.onStored(rowsOf(batch), false);
    };
    const onFailure = (error: Error) => {
      this.stop();
      onFault(error);
    };
    const engine = await Engine.start({ settings, rules, clock, store, cacheSize, onCommit, onFault, onFailure });
    const peers = settings.peers.map(({ network }) => ({ network, secret: SECRET }));
    const storage = this.isiStorage;
    const endpoint = await Endpoint.start({ network: settings.network, peers, engine, clock, storage, transport });
    this.#running = { engine, endpoint };
    this.options.onStart();
  }

  /** Dies now, or at its next commit, and stays down until it is started. */
  crash(point?: CrashPoint): void {
    if (point) this.#crashPoint = point;
    else this.#die();
  }

  stop(): void {
    this.#running?.engine.stop();
    this.#running?.endpoint.stop();
    this.#running = undefined;
    this.#crashPoint = undefined;
  }

  /** Undefined if the node is down, or goes down before it answers. */
  async submit(subscriber: string, input: Input): Promise<Outcome | undefined> {
    try {
      return await this.#running?.engine.submit(subscriber, input);
    } catch (error) {
      if (error instanceof EngineStopped) return undefined;
      throw error;
    }
  }

  async #commit(batch: Batch): Promise<void> {
    const point = this.#crashPoint;
    if (point !== 'beforeCommit') await this.store.commit(batch);
    if (point === 'afterCommit') this.options.onStored(rowsOf(batch), true);
    if (point) this.#die(point);
  }

  #die(point?: CrashPoint): void {
    this.stop();
    this.options.onCrash(point);
  }
}

const rowsOf = (batch: Batch) => batch.rows.map(({ row }) => row);
