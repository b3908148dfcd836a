import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { EventBus } from '@nestjs/cqrs';
import { type Engine, type Order, type Outcome, SystemClock } from '#core/engine';
import { acquireWriter, type WriterLease } from '#log/store';
import { Deployment, WrongDatabase } from '../deployment.ts';
import { Problem } from '../http/problem.ts';
import type { Duty } from './duty.ts';
import { Signpost } from './signpost.ts';
import { Term } from './term.ts';

/** The pause after a failed term. It gives a standby, which may reach the database better, a chance at the lock. */
const REST_MS = 300;

/** Makes this node the writer whenever it can be, and again after every failure. */
@Injectable()
export class Writer {
  /** Resolves when this node first takes traffic. */
  readonly ready: Promise<void>;
  /** How often it has become the writer. */
  terms = 0;
  /** From when an engine is given the settings until it has stopped: a little longer than `active`. */
  inTerm = false;
  #onReady: () => void = () => undefined;
  #engine?: Engine;
  #store?: WriterLease['store'];
  /** The end of the log in this node's last term. A log that now ends sooner has lost rows. */
  #seen?: Pick<Engine, 'incarnation' | 'position'>;
  #reason = 'it is starting';
  readonly #duties: Duty[] = [];
  readonly #clock = new SystemClock();
  readonly #stopping = new AbortController();
  readonly #signpost: Signpost;

  constructor(
    private readonly deployment: Deployment,
    private readonly events: EventBus,
  ) {
    this.ready = new Promise((resolve) => (this.#onReady = resolve));
    this.#signpost = new Signpost(deployment);
  }

  /** Call it from a provider's constructor. */
  assign(duty: Duty): void {
    this.#duties.push(duty);
  }

  get active(): boolean {
    return this.#engine !== undefined;
  }

  /** How many calls are held and active. A standby has none. */
  get calls(): { held: number; active: number } {
    return this.#store?.calls ?? { held: 0, active: 0 };
  }

  /** Anywhere but on the writer, throws a 503 that says why, and where to go. */
  get engine(): Engine {
    if (this.#engine) return this.#engine;
    const { address } = this.#signpost;
    const detail = `This node is not the writer: ${this.#reason}. Try ${address ?? 'again, or another node'}`;
    throw new Problem(503, detail, { writer: address });
  }

  /** Carries out an operator's order. A refusal is thrown as a `Problem`. */
  async order(subscriber: string, by: string, order: Order): Promise<Outcome> {
    const { engine } = this;
    const outcome = await engine.submit(subscriber, { kind: 'operator', by, ...order });
    if (outcome.status === 'refused') throw Problem.refused(outcome.code, outcome.reason);
    return outcome;
  }

  /** Resolves after `stop`. Rejects for what waiting cannot mend: another network's log, or one that cannot be read. */
  async run(): Promise<void> {
    const { database, kind } = this.deployment;
    const { signal } = this.#stopping;
    try {
      while (!signal.aborted) {
        this.#signpost.watch();
        const onWait = (reason: string) => {
          this.#standBy(reason);
          void this.#signpost.look();
        };
        await this.#serve(await acquireWriter(database, { rules: kind.rules, signal, onWait }));
        await sleep(REST_MS, undefined, { signal });
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#signpost.stopWatching();
    }
  }

  stop(): void {
    this.#stopping.abort();
  }

  async #serve(lease: WriterLease): Promise<void> {
    const { signal } = this.#stopping;
    const term = new Term(this.deployment, lease, (event) => void this.events.publish(event));
    let onStop = (): void => undefined;
    const stopped = new Promise<void>((resolve) => signal.addEventListener('abort', (onStop = () => resolve())));
    try {
      await this.deployment.checkOwnership();
      await this.#signpost.pointHere();
      for (const duty of this.#duties) await duty.prepare?.();
      this.inTerm = true;
      const engine = await term.begin(this.#duties, this.#clock, this.#seen);
      if (signal.aborted) return;
      this.#store = lease.store;
      this.#takeTraffic(engine);
      const failure = await Promise.race([term.failed, stopped]);
      if (failure) throw failure;
      this.#standBy('it is stopping');
      await term.drain();
    } catch (error) {
      if (error instanceof WrongDatabase) throw error;
      this.#standBy((error as Error).message, 'error');
    } finally {
      signal.removeEventListener('abort', onStop);
      await term.end();
      this.inTerm = false;
    }
  }

  #takeTraffic(engine: Engine): void {
    this.#engine = engine;
    this.terms++;
    this.#signpost.stopWatching();
    this.deployment.logger.info({ position: engine.position }, 'This node is the writer');
    this.#onReady();
  }

  #standBy(reason: string, level: 'info' | 'error' = 'info'): void {
    if (this.#engine || reason !== this.#reason)
      this.deployment.logger[level](`This node is not the writer: ${reason}`);
    if (this.#engine) this.#seen = { incarnation: this.#engine.incarnation, position: this.#engine.position };
    this.#engine = this.#store = undefined;
    this.#reason = reason;
  }
}
