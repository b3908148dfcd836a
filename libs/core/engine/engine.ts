import { Alarms } from './alarms.ts';
import type { Batch } from './batch.ts';
import { Cursors } from './cursors.ts';
import type { Input } from './input.ts';
import { Lineage } from './lineage.ts';
import { RestoreChecks } from './restore-checks.ts';
import { Restores, type Seen } from './restores.ts';
import { NETWORK_STREAM, type NetworkEvent, RELEASE } from './row.ts';
import type { Recovery } from './store.ts';
import { type Outcome, type Reconfiguration, type Task, Writer, type WriterOptions } from './writer.ts';

/** Deciding pauses when the open batch has this many rows, until it can be sent. */
const MAX_BATCH_ROWS = 2000;
/**
 * Inputs decided in one turn of the event loop. Were a burst decided whole, the writer, the database and the stations
 * would each wait for the other two; this way its first part is committed and answered while the rest is decided.
 */
const TURN = 64;
/** So large a batch is sent while those before it commit: the database then goes from one straight to the next. */
const EAGER_ROWS = 128;
const MAX_COMMITS = 4;
/** How many waiting inputs one load looks ahead to. */
const LOOK_AHEAD = 500;

export interface EngineOptions extends WriterOptions {
  seen?: Seen;
  /** Called once a batch is durable, in the order of the log, and before its inputs get their outcomes. */
  onCommit?: (batch: Batch) => void;
  /** A commit or a load failed. The engine's memory may be ahead of the log, so it has stopped: start a new one. */
  onFailure?: (error: Error) => void;
  /** Random text, recorded with the settings. No proof has that row, so no reader of one can work out later salts. */
  nonce?: string;
}

/** The input may or may not have been stored. Send it again, under the same number, to the next writer. */
export class EngineStopped extends Error {}

interface Waiter {
  resolve: (outcome: Outcome) => void;
  reject: (error: Error) => void;
}

/** The one writer of a deployment: load, decide, commit, deliver. It decides while the previous batch commits. */
export class Engine {
  /** The sequence numbers of every link, as committed. */
  readonly cursors: Cursors;
  /** Tells this log from an earlier one of the same network: the time of its first row. */
  incarnation: number;
  /** The last committed row. */
  position: number;
  readonly restores: Restores;
  readonly #checks: RestoreChecks;
  readonly #writer: Writer;
  readonly #alarms: Alarms;
  #queue: (Task & Partial<Waiter>)[] = [];
  /** Even a refusal or a repeat waits for the open batch: it may rest on rows that are not durable yet. */
  #decided: (Waiter & { outcome: Outcome })[] = [];
  #idlers: (() => void)[] = [];
  #deciding = false;
  /** Inputs wait, while new settings are vetted. */
  #paused = false;
  /** How many commits are under way. */
  #committing = 0;
  /** Resolves when the latest of them has been delivered, or has failed. */
  #lastCommit: Promise<unknown> = Promise.resolve();
  #stopped?: EngineStopped;

  static async start(options: EngineOptions): Promise<Engine> {
    const { store, settings, seen } = options;
    const recovery = await store.recover();
    const stored = recovery.head?.settings;
    if (stored && (stored.network !== settings.network || stored.kind !== settings.kind)) {
      throw new Error(
        `The database belongs to ${stored.kind} network ${stored.network}, not to ${settings.kind} network ${settings.network}`,
      );
    }
    const engine = new Engine(options, recovery);
    const { head, database } = recovery;
    const unnamed = database !== undefined && engine.restores.lineage.database === undefined;
    // All at once, so that no timer is decided before them.
    const notes = engine.restores.examine(recovery, seen);
    if (unnamed || head?.release !== RELEASE || JSON.stringify(stored) !== JSON.stringify(settings)) {
      notes.push(
        engine.note({ type: 'NetworkConfigured', settings, release: RELEASE, nonce: options.nonce, database }),
      );
    }
    if (notes.length > 0) await Promise.all(notes);
    engine.#checks.resume();
    return engine;
  }

  private constructor(
    private readonly options: EngineOptions,
    recovery: Recovery,
  ) {
    options.clock.notBefore(recovery.head?.at ?? 0);
    this.cursors = new Cursors(recovery);
    this.incarnation = recovery.head?.incarnation ?? 0;
    this.position = recovery.head?.position ?? 0;
    this.#alarms = new Alarms(options.clock, (subscriber) => this.#enqueue({ subscriber }));
    const start = recovery.head && { position: recovery.head.position, at: recovery.head.at };
    const lineage = new Lineage(recovery.lineage ?? [], start, options.clock.now());
    this.restores = new Restores(this, lineage);
    this.#checks = new RestoreChecks(this, lineage, options, (error) => {
      if (error) this.#fail(error);
      else this.#checks.resume();
      this.#moveOn();
    });
    this.#writer = new Writer(options, this.#alarms, lineage, recovery);
    this.#startDeciding();
  }

  /** Inputs take effect, and get their outcomes, in the order of submission. The caller bounds how many wait. */
  submit(subscriber: string, input: Input): Promise<Outcome> {
    return new Promise((resolve, reject) => this.#enqueue({ subscriber, input, resolve, reject }));
  }

  /** Records an event of the deployment itself. */
  note(event: NetworkEvent): Promise<Outcome> {
    return this.#afterCommit(() => ({ status: 'stored', position: this.#writer.note(event) }));
  }

  /**
   * Takes new settings and limits between two decisions, and returns the position of `event`, which says why.
   * `vet` may throw. It sees every decision so far committed, and none is made until it returns. One call at a time.
   */
  async reconfigure(next: Reconfiguration, event: NetworkEvent, vet: () => Promise<void>): Promise<number> {
    this.#paused = true;
    try {
      await this.confirm();
      await vet();
    } finally {
      this.#paused = false;
      this.#startDeciding();
    }
    let position = 0;
    await this.#afterCommit(() => {
      position = this.#writer.note(event);
      if (this.#writer.reconfigure(next)) {
        const { nonce } = this.options;
        this.#writer.note({
          type: 'NetworkConfigured',
          settings: next.settings,
          release: RELEASE,
          nonce,
          reloaded: true,
        });
      }
      return { status: 'stored', position };
    });
    return position;
  }

  /** Resolves once the store has shown, after this call, that this is still the writer. */
  async confirm(): Promise<void> {
    await this.#afterCommit(() => ({ status: 'unchanged' }));
  }

  /** Inputs that are not decided yet. */
  get backlog(): number {
    return this.#queue.length;
  }

  get busy(): boolean {
    return this.#deciding || this.#committing > 0 || this.#checks.running;
  }

  /** Resolves when nothing is left to decide or commit. */
  idle(): Promise<void> {
    return this.busy ? new Promise((resolve) => this.#idlers.push(resolve)) : Promise.resolve();
  }

  /** Stops at once. A commit under way may still succeed, but nothing more is delivered. */
  stop(reason = 'The writer has stopped'): void {
    this.#stopped ??= new EngineStopped(reason);
    this.#alarms.cancelAll();
    for (const { reject } of [...this.#decided, ...this.#queue]) reject?.(this.#stopped);
    this.#decided = [];
    this.#queue = [];
  }

  #afterCommit(decide: () => Outcome): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      if (this.#stopped) throw this.#stopped;
      this.#decided.push({ resolve, reject, outcome: decide() });
      this.#startDeciding();
    });
  }

  #enqueue(task: Task & Partial<Waiter>): void {
    if (this.#stopped) return task.reject?.(this.#stopped);
    this.#queue.push(task);
    this.#startDeciding();
  }

  #startDeciding(): void {
    if (this.#deciding || this.#stopped) return;
    this.#deciding = true;
    // After this turn's I/O, so that whatever has arrived shares one batch.
    setImmediate(() => {
      this.#decide()
        .catch((error: Error) => this.#fail(error))
        .finally(() => {
          this.#deciding = false;
          this.#moveOn();
        });
    });
  }

  async #decide(): Promise<void> {
    while (!this.#stopped && this.#decideQueued() === 'load') {
      this.#commit();
      const tasks = [...[...this.#writer.woken].map(identifierFreed), ...this.#queue.slice(0, LOOK_AHEAD)];
      await this.#writer.cache.load([...new Set(tasks.flatMap((task) => this.#writer.lacks(task) ?? []))]);
    }
  }

  #decideQueued(): 'load' | 'done' {
    const writer = this.#writer;
    let done = 0;
    let result: 'load' | 'done' = 'done';
    while (!this.#paused && done < TURN && writer.batch.rows.length < MAX_BATCH_ROWS) {
      const woken = writer.woken.size > 0 ? writer.woken.values().next().value : undefined;
      const task: (Task & Partial<Waiter>) | undefined = woken ? identifierFreed(woken) : this.#queue[done];
      if (!task) break;
      if (task.input?.kind === 'reset' && task.losses === undefined) {
        const losses = writer.lossesOf(task.input);
        task.losses = losses.length;
        this.#queue = [...this.#queue.slice(0, done), ...losses, ...this.#queue.slice(done)];
        continue;
      }
      const outcome = writer.perform(task);
      if (!outcome) {
        result = 'load';
        break;
      }
      if (woken) writer.woken.delete(woken);
      else done++;
      const { resolve, reject } = task;
      if (resolve && reject) this.#decided.push({ resolve, reject, outcome });
    }
    this.#queue.splice(0, done);
    if (done > 0) writer.cache.release();
    return result;
  }

  #commit(): void {
    const rows = this.#writer.batch.rows.length;
    if (this.#stopped || this.#committing >= (rows < EAGER_ROWS ? 1 : MAX_COMMITS)) return;
    if (this.#decided.length === 0 && rows === 0) return;
    const batch = this.#writer.closeBatch();
    const decided = this.#decided;
    this.#decided = [];
    this.#committing++;
    this.#lastCommit = this.#store(batch)
      .then(() => {
        for (const { resolve, outcome } of decided) resolve(outcome);
      })
      .catch((error: Error) => {
        this.#decided.unshift(...decided);
        this.#fail(error);
      })
      .finally(() => {
        this.#committing--;
        this.#moveOn();
      });
  }

  async #store(batch: Batch): Promise<void> {
    // An empty one too: "unchanged" or "refused" from a writer that has been replaced would rest on a stale memory.
    await Promise.all([this.options.store.commit(batch), this.#lastCommit]);
    if (this.#stopped) throw this.#stopped;
    if (batch.rows.length === 0) return;
    for (const { row } of batch.rows) {
      this.cursors.follow(row);
      this.position = row.position;
      if (row.subscriber === NETWORK_STREAM) this.#checks.resume();
      if (row.position === 1) this.incarnation = row.at;
    }
    this.#writer.cache.committed(this.position);
    this.options.onCommit?.(batch);
  }

  #moveOn(): void {
    this.#commit();
    const waiting = !this.#paused && (this.#queue.length > 0 || this.#writer.woken.size > 0);
    if (waiting && this.#writer.batch.rows.length < MAX_BATCH_ROWS) this.#startDeciding();
    if (!this.busy) for (const resolve of this.#idlers.splice(0)) resolve();
  }

  #fail(error: Error): void {
    const first = !this.#stopped;
    this.stop(`The writer has stopped: ${error.message}`);
    if (first) this.options.onFailure?.(error);
  }
}

const identifierFreed = (subscriber: string): Task => ({ subscriber, input: { kind: 'identifierFreed' } });
