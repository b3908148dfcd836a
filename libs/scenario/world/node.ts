import {
  type Batch,
  type Clock,
  Engine,
  EngineStopped,
  type Input,
  MemoryStore,
  type NetworkEvent,
  type Outcome,
  type Recovery,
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
  /** Before a new writer reads the log. What it returns is called once that writer takes traffic. */
  onStart: (log: Recovery) => (engine: Engine) => Promise<unknown>;
  onCrash: (point?: CrashPoint) => void;
  onFault: (error: Error, task?: Task) => void;
}

/** One deployment: the production engine and ISI endpoint, on a store that outlives them. */
export class VirtualNode {
  store = new MemoryStore('1');
  isiStorage = new MemoryIsiStorage(this.store);
  readonly settings: Settings;
  #running?: { engine: Engine; endpoint: Endpoint };
  #crashPoint?: CrashPoint;
  #batches: Batch[] = [];
  #backup?: { batches: Batch[]; acknowledged: Map<string, number>; database?: string };
  #databases = 1;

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
    const onStarted = this.options.onStart(await this.store.recover());
    const { settings, rules, clock, transport, cacheSize, onFault } = this.options;
    const store: Store = {
      recover: () => this.store.recover(),
      load: (subscribers) => this.store.load(subscribers),
      involved: (homePrefix) => this.store.involved(homePrefix),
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
    await onStarted(engine);
  }

  get hasBackup(): boolean {
    return this.#backup !== undefined;
  }

  async backUp(): Promise<void> {
    this.#backup = {
      batches: [...this.#batches],
      acknowledged: await this.isiStorage.acknowledged(),
      database: this.store.database,
    };
  }

  /** Stops, and goes back to the backup. `inPlace`: the database cannot be told from the one that it replaces. */
  async restore(inPlace: boolean): Promise<void> {
    if (!this.#backup) throw new Error(`${this.settings.network} has no backup`);
    this.stop();
    const { batches, acknowledged, database } = this.#backup;
    this.store = new MemoryStore(inPlace ? database : String(++this.#databases));
    this.isiStorage = new MemoryIsiStorage(this.store);
    this.#batches = [...batches];
    for (const batch of batches) await this.store.commit(batch);
    for (const [peer, seq] of acknowledged) await this.isiStorage.acknowledge(peer, seq);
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

  /** Records an event of the network itself, if the node is up. */
  async note(event: NetworkEvent): Promise<void> {
    await this.#running?.engine.note(event);
  }

  async #commit(batch: Batch): Promise<void> {
    const point = this.#crashPoint;
    if (point !== 'beforeCommit') {
      await this.store.commit(batch);
      if (batch.rows.length > 0) this.#batches.push(batch);
    }
    if (point === 'afterCommit') this.options.onStored(rowsOf(batch), true);
    if (point) this.#die(point);
  }

  #die(point?: CrashPoint): void {
    this.stop();
    this.options.onCrash(point);
  }
}

const rowsOf = (batch: Batch) => batch.rows.map(({ row }) => row);
