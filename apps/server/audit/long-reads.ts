import { Injectable } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { DatabaseLog, type Log } from '#log/audit';
import { whileNothingExpires } from '#log/store';
import { Deployment } from '../deployment.ts';
import { Problem } from '../http/problem.ts';
import { Takings } from './takings.ts';

/** Kept low, because these reads share the event loop with calls, and the database connections with other queries. */
const MOST_AT_ONCE = 2;

export function stopIfGone(reply: FastifyReply): void {
  if (reply.raw.closed) throw new Problem(400, 'The caller has gone');
}

/** Bounds the requests that may read the whole log. */
@Injectable()
export class LongReads {
  #running = 0;

  constructor(
    private readonly deployment: Deployment,
    private readonly takings: Takings,
  ) {}

  /**
   * The log, for as long as the request is open: none of it expires, and reading it fails once the caller has gone. A route that hands out
   * rows, or anything made of them, names `what` that is, and the log first records who took it.
   */
  async open(reply: FastifyReply, what?: string): Promise<Log> {
    if (this.#running >= MOST_AT_ONCE) {
      throw new Problem(
        429,
        `This node reads its log for ${MOST_AT_ONCE} requests at a time`,
        {},
        { 'Retry-After': '5' },
      );
    }
    stopIfGone(reply);
    this.#running++;
    const closed = new Promise((resolve) => reply.raw.once('close', () => resolve(this.#running--)));
    if (what !== undefined) await this.takings.record(reply.request, what);
    const { database } = this.deployment;
    await new Promise<void>((resolve, reject) => {
      whileNothingExpires(database, () => (resolve(), closed)).catch(reject);
    });
    const log = await DatabaseLog.open(database, { onProgress: () => stopIfGone(reply) });
    if (log.cut) void reply.header('Swmi-Expired-Before', new Date(log.cut.since).toISOString());
    return log;
  }
}
