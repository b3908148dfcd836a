import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Batch, type Clock, Engine, type EngineOptions, type Store } from '#core/engine';
import type { WriterLease } from '#log/store';
import type { Deployment } from '../deployment.ts';
import { BatchCommitted, type Duty } from './duty.ts';

/** How long a clean stop waits for the inputs that have been taken. */
const DRAIN_MS = 5000;

/** One period as the writer: one lease, one engine, and the duties that run beside it. All of them end with it. */
export class Term {
  /** Resolves, with the reason, when the term cannot go on. */
  readonly failed: Promise<Error>;
  #fail: (reason: Error) => void = () => undefined;
  #engine?: Engine;
  readonly #started: Duty[] = [];
  /** Of the commits under way, oldest first. */
  readonly #commitStarts: number[] = [];

  constructor(
    private readonly deployment: Deployment,
    private readonly lease: WriterLease,
    private readonly publish: (event: BatchCommitted) => void,
  ) {
    this.failed = new Promise((resolve) => (this.#fail = resolve));
    lease.lost.addEventListener('abort', () => this.#fail(lease.lost.reason as Error));
  }

  async begin(duties: Duty[], clock: Clock, seen?: EngineOptions['seen']): Promise<Engine> {
    const { kind, settings, config, logger } = this.deployment;
    const engine = (this.#engine = await Engine.start({
      rules: kind.rules,
      settings,
      store: this.#timedStore(),
      clock,
      seen,
      nonce: randomBytes(16).toString('base64url'),
      cacheSize: config.limits.cachedSubscribers,
      flood: config.limits.flood,
      onCommit: (batch) => this.#committed(batch),
      onFailure: this.#fail,
      onFault: (err, { subscriber, input }) =>
        logger.error({ err, subscriber, input: input?.kind }, 'A decision failed'),
    }));
    for (const duty of duties) {
      this.#started.push(duty);
      await duty.start(engine, clock);
    }
    return engine;
  }

  async drain(): Promise<void> {
    const drained = Promise.allSettled(this.#started.map(async (duty) => duty.drain?.())).then(() =>
      this.#engine?.idle(),
    );
    await Promise.race([drained, this.failed, sleep(DRAIN_MS, undefined, { ref: false })]);
  }

  /** Releases the lock before the duties have stopped, so that a slow duty does not keep the next writer waiting. */
  async end(): Promise<void> {
    this.#engine?.stop();
    const stops = this.#started.splice(0).map(async (duty) => duty.stop());
    for (const result of await Promise.allSettled([...stops, this.lease.release()])) {
      if (result.status === 'rejected') this.deployment.logger.warn({ err: result.reason }, 'A duty failed to stop');
    }
  }

  #timedStore(): Store {
    const { store } = this.lease;
    return {
      recover: () => store.recover(),
      load: (subscribers, stateVersion) => store.load(subscribers, stateVersion),
      involved: (homePrefix) => store.involved(homePrefix),
      commit: (batch) => {
        if (batch.rows.length > 0) this.#commitStarts.push(performance.now());
        return store.commit(batch);
      },
    };
  }

  #committed(batch: Batch): void {
    const now = performance.now();
    const seconds = (now - (this.#commitStarts.shift() ?? now)) / 1000;
    for (const duty of this.#started) duty.committed(batch);
    this.publish(new BatchCommitted(batch, seconds));
  }
}
