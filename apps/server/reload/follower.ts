import { isDeepStrictEqual } from 'node:util';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { type Batch, NETWORK_STREAM, networkEvent } from '#core/engine';
import { Deployment } from '../deployment.ts';
import { readRows } from '../events/event-filter.ts';
import type { Duty } from '../writer/duty.ts';
import { Writer } from '../writer/writer.ts';
import { areasLostInUse } from './areas-in-use.ts';
import { RELOAD, Reloader } from './reloader.ts';

const LOOK_EVERY_MS = 1000;
const PAGE = 1000;

/**
 * Has a standby read its own file when the log shows that the writer has reloaded. Else it would go on taking a
 * revoked token, and bring the old settings back when it takes over.
 */
@Injectable()
export class Follower implements Duty, OnModuleInit, OnModuleDestroy {
  /** No reload up to this position is still to be followed. */
  #seen = 0;
  #watch?: NodeJS.Timeout;
  #looking?: Promise<void>;

  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
    private readonly reloader: Reloader,
  ) {
    writer.assign(this);
  }

  async onModuleInit(): Promise<void> {
    this.#seen = await this.#head();
    this.#watch = setInterval(() => this.writer.inTerm || void this.#look(), LOOK_EVERY_MS);
  }

  onModuleDestroy(): void {
    clearInterval(this.#watch);
  }

  async prepare(): Promise<void> {
    // A look under way may have begun before the last writer's last commit.
    await this.#looking;
    await this.#look();
    void this.#warnOfAreas();
  }

  committed({ rows }: Batch): void {
    this.#seen = rows.at(-1)?.row.position ?? this.#seen;
  }

  start(): void {}

  stop(): void {}

  /** A database that is away is no error here: the next look goes on from the same place. */
  #look(): Promise<void> {
    return (this.#looking ??= this.#follow()
      .catch(() => undefined)
      .finally(() => (this.#looking = undefined)));
  }

  async #follow(): Promise<void> {
    const { deployment, reloader } = this;
    const upTo = await this.#head();
    if (upTo === this.#seen) return;
    // Rows may have expired since the last look.
    const after = Math.max(this.#seen, (await deployment.database.log.cut())?.position ?? 0);
    const filter = { subscriber: NETWORK_STREAM, types: ['OperatorActed'], after, upTo, limit: PAGE };
    const rows = await readRows(deployment, { ...filter, newestFirst: true });
    const event = rows.map(networkEvent).find((each) => each?.type === 'OperatorActed' && each.action === RELOAD);
    // The reloader logs a refusal.
    const own = event?.type === 'OperatorActed' && (await reloader.reload(event.by).catch(() => undefined));
    this.#seen = upTo;
    if (own && !isDeepStrictEqual(event.detail, { changes: reloader.lastChanges })) {
      const warning = `The writer has reloaded, and ${own.file} does not have the same changes: edit it, and reload this node`;
      deployment.logger.warn(event.detail, warning);
    }
  }

  async #head(): Promise<number> {
    return (await this.deployment.database.log.head())?.position ?? 0;
  }

  /** A start is never refused for this, since the network would then be down. */
  async #warnOfAreas(): Promise<void> {
    const { deployment } = this;
    const lost = await areasLostInUse(deployment, deployment.settings).catch(() => []);
    for (const [area, line] of lost) deployment.logger.warn({ area }, `${line}. Messages from there are refused`);
  }
}
