import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { Controller, Get, Headers, Query as QueryString, Res } from '@nestjs/common';
import { ApiHeader, ApiProduces, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Row } from '#core/engine';
import type { LogFilter } from '#log/store';
import { requireKept } from '#log/entries';
import { Deployment } from '../deployment.ts';
import { Access, Allow, type Bearer, Caller } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { wholeNumber } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { problemOf } from '../http/problem-filter.ts';
import { valid } from '../http/validation.ts';
import { eventFilter, logFilterOf } from './event-filter.ts';
import { eventItem, eventItemOf } from './event-item.ts';
import { LiveFeed } from './live-feed.ts';

const EVENT_STREAM = 'text/event-stream';
/** A reader that reads nothing for this many ping intervals is disconnected. */
const PATIENCE = 4;

const question = z.strictObject({
  ...eventFilter,
  after: wholeNumber(0).optional().describe('Start after this position; by default, with the next event'),
});

@ApiTags('events')
@Controller('v1/events/stream')
export class StreamEventsRoute {
  constructor(
    private readonly deployment: Deployment,
    private readonly feed: LiveFeed,
    private readonly access: Access,
  ) {}

  @Get()
  @Allow('viewer')
  @Answers("Server-sent events: each `data` is an event, and its `id` the event's position", eventItem)
  @ApiProduces(EVENT_STREAM)
  @ApiHeader({ name: 'last-event-id', required: false, description: 'Takes the place of `after`' })
  async stream(
    @QueryString({ schema: question }) wanted: z.infer<typeof question>,
    @Headers() headers: Record<string, string | undefined>,
    @Res() reply: FastifyReply,
    @Caller() caller: Bearer,
  ): Promise<void> {
    const logFilter = logFilterOf(wanted, this.deployment);
    const resumed = valid(wholeNumber(0).optional(), headers['last-event-id'] || undefined, 'Last-Event-ID');
    const head = await this.feed.head();
    const after = resumed ?? wanted.after ?? head;
    if (after > head) throw new Problem(409, `The log ends at position ${head}, so ${after} is from another log`);
    requireKept(await this.deployment.database.log.cut(), { places: [after] });

    const reader = this.feed.admit();
    const response = reply.hijack().raw;
    response.once('close', () => reader.abort());
    const endIfRevoked = () => this.access.renew(caller, 'viewer') ?? reader.abort();
    reader.signal.addEventListener('abort', this.deployment.onReload(endIfRevoked));
    endIfRevoked();
    response.writeHead(200, {
      'Content-Type': `${EVENT_STREAM}; charset=utf-8`,
      'Cache-Control': 'no-store',
      'X-Content-Type-Options': 'nosniff',
      'X-Accel-Buffering': 'no',
      Connection: 'close',
    });
    try {
      if (reply.request.method === 'GET' && !response.destroyed)
        await this.#send(response, logFilter, after, reader.signal);
    } catch (error) {
      // The headers have gone, so the error can only be logged. The reader reconnects, and gets it as a response then.
      if ((error as Error).name !== 'AbortError') problemOf(error, this.deployment.logger);
    }
    reader.abort();
    if (response.writableNeedDrain) response.destroy();
    else response.end();
  }

  async #send(response: ServerResponse, filter: LogFilter, after: number, signal: AbortSignal): Promise<void> {
    const { kind } = this.deployment;
    const frame = (row: Row) => `id: ${row.position}\ndata: ${JSON.stringify(eventItemOf(kind.rules, row))}\n\n`;
    let lastWrite = -Infinity;
    for (let position = after, text = ''; !signal.aborted;) {
      const { ping } = this.deployment.config.limits;
      // An id without data is no event: it shows that the stream is alive, and moves the place to resume from.
      if (text === '' && performance.now() - lastWrite >= ping) text = `id: ${position}\n\n`;
      if (text !== '') {
        lastWrite = performance.now();
        if (!response.write(text)) await drained(response, ping * PATIENCE, signal);
      }
      const { rows, reached } = await this.feed.next(filter, position, signal);
      [position, text] = [reached, rows.map(frame).join('')];
    }
  }
}

async function drained(response: ServerResponse, patience: number, signal: AbortSignal): Promise<void> {
  const impatience = setTimeout(() => response.destroy(), patience);
  await once(response, 'drain', { signal }).finally(() => clearTimeout(impatience));
}
