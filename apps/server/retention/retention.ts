import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Module } from '@nestjs/common';
import type { Batch, Clock, Engine } from '#core/engine';
import { compactTables, logStatus } from '#log/store';
import { Deployment } from '../deployment.ts';
import { Health } from '../health/health.ts';
import { Metrics } from '../health/metrics.ts';
import type { Duty } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';
import { Expirer } from './expirer.ts';
import { packDue } from './packer.ts';
import { PackingThread } from './packing-thread.ts';

const SECOND = 1000;
const MINUTE = 60 * SECOND;

/** Compacting takes at most a part of the time: after it, it waits this many times as long as it took. */
const REST = 20;

/** Compacting delays answers. So it waits until the writer is this quiet, in rows a second, or this many rows have gone. */
const QUIET = 500;
const WORTH_IT = 1_000_000;

/** Keeps the log as small as `log` in the configuration asks, in the background of the writer. */
@Injectable()
class Retention implements Duty {
  #stop = new AbortController();
  #running = Promise.resolve();
  #written = { rows: 0, since: 0 };
  /** Rows that have left `log` since the tables were last compacted. */
  #removed = 0;
  #compactFrom = 0;
  #behind = 0;
  #problem?: string;
  #expirer?: Expirer;
  readonly #thread: PackingThread;

  constructor(
    private readonly deployment: Deployment,
    writer: Writer,
    health: Health,
    metrics: Metrics,
  ) {
    const { packAfter, keep } = deployment.config.log;
    this.#thread = new PackingThread(deployment.database.url);
    metrics.gauge('log_packing_behind_rows', 'Rows that are due to be packed', () => this.#behind);
    metrics.gauge('log_retention_failing', '1 while packing or expiry fails', () =>
      Number(this.#problem !== undefined),
    );
    const expiry = () => ({
      overdueSeconds: Math.floor((this.#expirer?.overdue ?? 0) / SECOND),
      heldBack: this.#expirer?.heldBack !== undefined,
    });
    metrics.gauge(
      'log_expiry_overdue_seconds',
      'How far the oldest row is past log.keep',
      () => expiry().overdueSeconds,
    );
    metrics.gauge('log_expiry_held_back', "1 while a peer's unacknowledged messages keep rows from expiring", () =>
      Number(expiry().heldBack),
    );
    if ((packAfter ?? keep) === undefined) return;
    health.add('retention', () => ({
      failing: this.#problem !== undefined,
      behind: this.#behind,
      ...(keep !== undefined && { expiry: expiry() }),
    }));
    writer.assign(this);
  }

  start(engine: Engine, clock: Clock): void {
    const { keep } = this.deployment.config.log;
    this.#expirer = keep === undefined ? undefined : new Expirer(this.deployment, keep);
    this.#stop = new AbortController();
    this.#written = { rows: 0, since: performance.now() };
    this.#running = this.#run(engine, clock, this.#stop.signal);
  }

  committed({ rows }: Batch): void {
    this.#written.rows += rows.length;
  }

  async stop(): Promise<void> {
    this.#stop.abort();
    await this.#running;
    await this.#thread.stop();
    [this.#behind, this.#problem, this.#expirer] = [0, undefined, undefined];
  }

  async #run(engine: Engine, clock: Clock, signal: AbortSignal): Promise<void> {
    const { config, logger } = this.deployment;
    const { packAfter = Infinity, keep = Infinity } = config.log;
    const pause = Math.min(Math.max(Math.min(packAfter, keep) / 4, SECOND), MINUTE);
    while (!signal.aborted) {
      try {
        await this.#turn(engine, clock, signal);
        this.#problem = undefined;
      } catch (error) {
        const { message } = error as Error;
        if (!signal.aborted && message !== this.#problem) logger.warn(`The log cannot be made smaller: ${message}`);
        this.#problem = message;
      }
      // Even a packer that is behind pauses, or a command would never get its turn.
      const wait = this.#behind > 0 && this.#problem === undefined ? SECOND / 4 : pause;
      await sleep(wait, undefined, { signal }).catch(() => undefined);
    }
  }

  async #turn(engine: Engine, clock: Clock, signal: AbortSignal): Promise<void> {
    const { config, database } = this.deployment;
    const { packAfter } = config.log;
    const writing = (SECOND * this.#written.rows) / Math.max(SECOND, performance.now() - this.#written.since);
    this.#written = { rows: 0, since: performance.now() };
    try {
      if (packAfter !== undefined) {
        const { rows, behind } = await packDue(database, this.#thread, {
          now: clock.now(),
          packAfter,
          writing,
          signal,
        });
        this.#removed += rows;
        this.#behind = behind;
      }
    } finally {
      // Rows must go on time even if they cannot be packed.
      this.#removed += (await this.#expirer?.turn(engine, { now: clock.now(), writing, signal })) ?? 0;
    }
    if (this.#removed >= (writing < QUIET ? 1 : WORTH_IT) && this.#behind === 0) await this.#compact(signal);
  }

  /** In the steady state, new rows take the room of those that left. Only after many more have left is there waste. */
  async #compact(signal: AbortSignal): Promise<void> {
    const { database, logger } = this.deployment;
    const began = performance.now();
    if (began < this.#compactFrom || this.#removed < (await logStatus(database.sql)).unpacked.rows) return;
    this.#removed = 0;
    for (const reason of await compactTables(database, signal)) logger.debug(`Disk was not given back: ${reason}`);
    this.#compactFrom = performance.now() + REST * (performance.now() - began);
  }
}

@Module({ providers: [Retention] })
export class RetentionModule {}
