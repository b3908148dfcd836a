import { AggregateCache } from './aggregate-cache.ts';
import type { Alarms } from './alarms.ts';
import { Batch } from './batch.ts';
import { Callers } from './callers.ts';
import { Cascade, type World } from './cascade.ts';
import type { Clock } from './clock.ts';
import { Cursors, type OutOfTurn } from './cursors.ts';
import { DEFAULT_FLOOD_LIMITS, FloodGuard, type FloodLimits } from './flood-guard.ts';
import { type Input, isUplink, Refusal, type ResetInput } from './input.ts';
import type { Lineage } from './lineage.ts';
import { Resources } from './resources.ts';
import { chain, GENESIS_HASH, NETWORK_STREAM, type NetworkEvent, type Row, ROW_VERSION } from './row.ts';
import type { Rules } from './rules.ts';
import type { Settings } from './settings.ts';
import type { Recovery, Store } from './store.ts';
import { nextTimer } from './view.ts';

/** How long a timer rests after its decision has failed. */
const TIMER_RETRY = 5000;

/** How many of an area's next call identifiers are taken to have been given out in a lost stretch of the log. */
const LOST_IDENTIFIERS = 32;

export type Outcome =
  | { status: 'stored'; position: number }
  | { status: 'unchanged' }
  | OutOfTurn
  /** `fault`: an exception in the rules. A peer's message is `parked` instead, so that those behind it go on. */
  | { status: 'refused'; code: Refusal['code'] | 'fault'; reason: string }
  | { status: 'parked'; position: number; reason: string };

/** An input for a subscriber; without one, a look at the subscriber's timers. */
export interface Task {
  subscriber: string;
  input?: Input;
  /** Of a reset: how many losses of contact were put before it. */
  losses?: number;
}

export interface WriterOptions {
  rules: Rules;
  settings: Settings;
  store: Store;
  clock: Clock;
  /** Aggregates kept in memory. */
  cacheSize?: number;
  flood?: FloodLimits;
  /** An exception in a decision. It fails that input alone. */
  onFault?: (error: Error, task: Task) => void;
}

export type Reconfiguration = Required<Pick<WriterOptions, 'settings' | 'cacheSize' | 'flood'>>;

/** Decides inputs one after another, and numbers and chains their rows into the open batch. It never waits. */
export class Writer {
  readonly cache: AggregateCache;
  /** Subscribers to tell that an identifier is free, before any other input can take it. */
  readonly woken = new Set<string>();
  batch: Batch;
  readonly #world: World;
  readonly #cursors: Cursors;
  readonly #guard: FloodGuard;
  readonly #callers: Callers;
  /** By area, as the log stood when this writer began. */
  readonly #upcoming: Map<number | undefined, number[]>;
  #position: number;
  #hash: string;

  constructor(
    private readonly options: WriterOptions,
    private readonly alarms: Alarms,
    private readonly lineage: Lineage,
    recovery: Recovery,
  ) {
    const { rules, settings, store, cacheSize = 100_000, flood = DEFAULT_FLOOD_LIMITS } = options;
    this.cache = new AggregateCache(rules, store, cacheSize);
    this.cache.expiredUpTo = recovery.expiredUpTo ?? 0;
    this.batch = new Batch(rules.stateVersion);
    const resources = new Resources(settings.areas, recovery);
    const era = () => lineage.era(this.#world.settings.peers);
    this.#world = { rules, settings, resources, era, aggregate: (subscriber) => this.cache.get(subscriber) };
    this.#upcoming = new Map(settings.areas.map(({ id }) => [id, resources.of(id).upcoming(LOST_IDENTIFIERS)]));
    this.#cursors = new Cursors(recovery);
    this.#guard = new FloodGuard(flood);
    this.#callers = new Callers(recovery.busy);
    this.#position = recovery.head?.position ?? 0;
    this.#hash = recovery.head?.hash ?? GENESIS_HASH;
    for (const { subscriber, deadline, awaitsIdentifier } of recovery.busy) {
      alarms.set(subscriber, deadline);
      if (awaitsIdentifier) this.woken.add(subscriber);
    }
  }

  /** Whether the settings differ from those so far. If so, they must be recorded before anything is decided. */
  reconfigure({ settings, cacheSize, flood }: Reconfiguration): boolean {
    this.cache.resize(cacheSize);
    this.#guard.limits = flood;
    if (JSON.stringify(settings) === JSON.stringify(this.#world.settings)) return false;
    this.#world.settings = settings;
    this.#world.resources.configure(settings.areas, this.woken);
    return true;
  }

  /** Hands over the open batch, and opens the next. */
  closeBatch(): Batch {
    const { batch } = this;
    this.batch = new Batch(this.options.rules.stateVersion);
    return batch;
  }

  /** Undefined, and nothing is done, if an aggregate has to be loaded first. */
  perform(task: Task): Outcome | undefined {
    const outOfTurn = task.input && this.#cursors.check(task.input);
    if (outOfTurn) return outOfTurn;
    let cascade: Cascade;
    try {
      if (task.input?.kind === 'reset') return this.#closeReset(task.input, task.losses);
      cascade = this.#attempt(task);
      if (cascade.missing !== undefined) return undefined;
      if (isUplink(task.input)) this.#guard.charge(task.input.station, cascade.steps);
    } catch (error) {
      return this.#refuse(task, error as Error);
    }
    this.#keep(cascade);
    if (!task.input) this.#setAlarm(task.subscriber);
    else if (task.input.kind === 'loss') this.#place(task.subscriber);
    const first = cascade.steps[0];
    return first ? { status: 'stored', position: first.row.position } : { status: 'unchanged' };
  }

  /** What is to be decided before a reset itself, whose number is stored last: one that is cut short is sent again. */
  lossesOf(reset: ResetInput): Task[] {
    return this.#cursors.check(reset) || this.#unknownArea(reset) !== undefined ? [] : this.#callers.lostIn(reset);
  }

  /** The aggregate that a task would have to wait for, found by deciding it and dropping the result. */
  lacks(task: Task): string | undefined {
    try {
      return task.input?.kind === 'reset' ? undefined : this.#attempt(task).missing;
    } catch {
      return undefined;
    }
  }

  note(event: NetworkEvent, input?: Input): number {
    if (event.type === 'LogExpired') this.cache.expiredUpTo = Math.max(this.cache.expiredUpTo, event.upTo);
    const at = this.options.clock.now();
    this.#append({ position: this.#position + 1, at, version: ROW_VERSION, subscriber: NETWORK_STREAM, event, input });
    return this.#position;
  }

  #closeReset(input: ResetInput, losses = 0): Outcome {
    const { station, seq, areas } = input;
    const unknown = this.#unknownArea(input);
    if (unknown !== undefined) throw new Refusal(`areas: this network has no location area ${unknown}`);
    if (seq === undefined && losses === 0) return { status: 'unchanged' };
    if (losses === 0) this.#guard.spend(`station ${station}`, this.options.clock.now(), true);
    const reason = seq === undefined ? 'absent' : undefined;
    return { status: 'stored', position: this.note({ type: 'StationReset', station, areas, reason }, input) };
  }

  #unknownArea({ areas }: ResetInput): number | undefined {
    return areas?.find((area) => !this.#world.resources.has(area));
  }

  #place(subscriber: string): void {
    const aggregate = this.cache.get(subscriber);
    if (aggregate) this.#callers.place(subscriber, aggregate);
  }

  #attempt({ subscriber, input }: Task): Cascade {
    const { rules, clock } = this.options;
    const at = clock.now();
    const cascade = new Cascade(this.#world, this.#position + 1, at);
    if (!input) return this.#attemptTimer(cascade, subscriber, at);
    if (isUplink(input) && 'area' in input && input.area !== undefined && !this.#world.resources.has(input.area)) {
      throw new Refusal(`area: this network has no location area ${input.area}`);
    }
    if (input.kind !== 'mail') return cascade.run(subscriber, input);
    const mail = { ...input, message: rules.readMessage(input.message, subscriber) };
    if (mail.replay?.identifiers) {
      mail.replay = { identifiers: this.#upcoming.get(this.cache.get(subscriber)?.view.area) ?? [] };
    }
    return cascade.run(subscriber, mail);
  }

  #attemptTimer(cascade: Cascade, subscriber: string, at: number): Cascade {
    const aggregate = this.cache.get(subscriber);
    if (!aggregate) cascade.missing = subscriber;
    const timer = aggregate && nextTimer(aggregate.view);
    if (!timer || timer.due > at) return cascade;
    cascade.run(subscriber, { kind: 'timer', name: timer.name, call: timer.call });
    if (cascade.missing === undefined && cascade.steps.every(({ before, after }) => before.state === after.state)) {
      throw new Error(`Timer ${timer.name} expired and changed nothing`);
    }
    return cascade;
  }

  #keep({ steps }: Cascade): void {
    for (const step of steps) {
      const { row, after, identifiers } = step;
      this.#append(row);
      this.batch.project(step, identifiers);
      this.#world.resources.follow(step, identifiers, this.woken);
      this.cache.set(row.subscriber, after, row.position);
      this.alarms.follow(step);
      this.#callers.follow(step);
    }
  }

  #append(row: Row): void {
    this.#cursors.number(row, this.options.settings.network);
    this.#cursors.follow(row);
    this.lineage.follow(row);
    const stored = chain(this.#hash, row);
    this.batch.rows.push(stored);
    this.#position = row.position;
    this.#hash = stored.hash;
  }

  #setAlarm(subscriber: string): void {
    const aggregate = this.cache.get(subscriber);
    this.alarms.set(subscriber, aggregate && nextTimer(aggregate.view)?.due);
  }

  #refuse(task: Task, error: Error): Outcome {
    const { subscriber, input } = task;
    const code = error instanceof Refusal ? error.code : 'fault';
    const reason = error.message;
    if (code === 'fault') this.options.onFault?.(error, task);
    if (!input) this.alarms.set(subscriber, this.options.clock.now() + TIMER_RETRY);
    if (input?.kind !== 'mail' || !input.link) return { status: 'refused', code, reason };
    return { status: 'parked', position: this.note({ type: 'MessageParked', subscriber, reason }, input), reason };
  }
}
