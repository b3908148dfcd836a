import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { type Engine, EngineStopped, type LogExpired, type NetworkEvent } from '#core/engine';
import { Deployment } from '../deployment.ts';
import type { Authorized } from '../http/access.ts';
import { Problem } from '../http/problem.ts';
import type { Duty } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';

type RecordsTaken = Extract<NetworkEvent, { type: 'RecordsTaken' }>;

const COLLECT_EVERY_MS = 250;
/** How long a standby waits for the writer to collect a record. After that it serves: the record is safe all the same. */
const PATIENCE = { looks: 40, ms: 50 };

/**
 * Records in the log who takes what. A standby leaves the record in the table `takings`, for the writer to collect.
 * `swmi log expire` leaves its event there too.
 */
@Injectable()
export class Takings implements Duty {
  #term?: AbortController;

  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
  ) {
    writer.assign(this);
  }

  /** Resolves once the record is durable. If it cannot be made so, nothing may be handed out. */
  async record({ bearer, params, query, ip }: Authorized, what: string): Promise<void> {
    const { id: subscriber, ...path } = params as Record<string, string>;
    const asked = { ...(subscriber !== undefined && { subscriber }), ...path, ...(query as object) };
    const by = bearer?.name ?? 'anyone';
    const event: RecordsTaken = { type: 'RecordsTaken', by, what, asked, client: ip, askedAt: Date.now() };
    if (this.writer.active) await this.writer.engine.note(event);
    else await this.#leave(event);
  }

  start(engine: Engine): void {
    this.#term = new AbortController();
    void this.#keepCollecting(engine, this.#term.signal);
  }

  committed(): void {}

  stop(): void {
    this.#term?.abort();
  }

  async #leave(event: RecordsTaken): Promise<void> {
    const { sql } = this.deployment.database;
    const [left] = await sql<{ id: number }[]>`
      insert into takings (event) values (${JSON.stringify(event)}) returning id`.catch((error: Error) => {
      throw new Problem(503, `This node cannot record the download, and so does not serve it: ${error.message}`);
    });
    for (let look = 0; left && look < PATIENCE.looks; look++) {
      await sleep(PATIENCE.ms);
      if ((await sql`select from takings where id = ${left.id}`).length === 0) return;
    }
  }

  async #keepCollecting(engine: Engine, signal: AbortSignal): Promise<void> {
    let failing = false;
    while (!signal.aborted) {
      try {
        await this.#collect(engine);
        failing = false;
      } catch (err) {
        const isNews = !failing && !signal.aborted && !(err instanceof EngineStopped);
        if (isNews) this.deployment.logger.warn({ err }, "The records of a standby's downloads could not be collected");
        failing = true;
      }
      await sleep(COLLECT_EVERY_MS, undefined, { ref: false });
    }
  }

  /** A record is deleted only once it is in the log. A writer that dies in between causes a second copy, never a loss. */
  async #collect(engine: Engine): Promise<void> {
    const { sql } = this.deployment.database;
    for (const { id, event } of await sql<{ id: number; event: string }[]>`
      select id, event from takings order by id limit 100`) {
      const left = JSON.parse(event) as RecordsTaken | LogExpired;
      await engine.note(left.type === 'LogExpired' ? left : { ...left, type: 'RecordsTaken' });
      await sql`delete from takings where id = ${id}`;
    }
  }
}
