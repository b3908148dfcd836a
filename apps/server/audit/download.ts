import { Readable } from 'node:stream';
import { applyDecorators, Controller, Get, Query as QueryString, Res } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { callRecords, callsCsv, capture, DatabaseLog, EMERGENCY, exportLog, holdRecords, holdsCsv } from '#log/audit';
import { type Filter, type Log, type Output, requireAnswerable, requireKnown } from '#log/audit';
import { readSubscriber } from '#core/networks';
import { Deployment } from '../deployment.ts';
import { eventKinds, typesOf } from '../events/event-filter.ts';
import { Allow } from '../http/access.ts';
import { CallName, period, SubscriberId, wholeNumber, word } from '../http/parameters.ts';
import { LongReads } from './long-reads.ts';

/** A download that the caller does not read for this long is broken off, so that another can run. */
const STALL_MS = 60_000;

const FORMATS = {
  jsonl: { what: 'export', ending: 'jsonl', type: 'application/jsonl', write: exportLog },
  pcap: { what: 'capture', ending: 'pcap', type: 'application/vnd.tcpdump.pcap', write: capture },
  calls: {
    what: 'call records',
    ending: 'csv',
    type: 'text/csv; charset=utf-8',
    write: (log: Log, filter: Filter) => callsCsv(callRecords(log, filter)),
  },
  holds: {
    what: 'hold records',
    ending: 'csv',
    type: 'text/csv; charset=utf-8',
    write: (log: Log, filter: Filter) => holdsCsv(holdRecords(log, filter)),
  },
};
type Format = keyof typeof FORMATS;

const times = z.strictObject(period);
const subject = times.extend({ subscriber: z.string().optional(), call: word.optional() });
const rows = subject.extend({
  type: eventKinds.type,
  fromPosition: wholeNumber(1).optional(),
  toPosition: wholeNumber(1).optional(),
});
const calls = subject.extend({
  priority: z
    .preprocess((text) => (text === 'emergency' ? EMERGENCY : text), wholeNumber(0, EMERGENCY))
    .optional()
    .describe('Only calls of this priority; `emergency` is 15'),
});
type Asked = z.infer<typeof rows> & z.infer<typeof calls>;

export class Download extends Query<Output> {
  constructor(
    readonly open: (what: string) => Promise<Log>,
    readonly format: Format,
    readonly asked: Asked,
  ) {
    super();
  }
}

@QueryHandler(Download)
export class DownloadHandler implements IQueryHandler<Download> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ open, format, asked: { subscriber, type, ...bounds } }: Download): Promise<Output> {
    const { database, kind, settings } = this.deployment;
    const types = typesOf(kind, type);
    const subscribers = subscriber === undefined ? undefined : [readSubscriber(subscriber, settings)];
    const log = await DatabaseLog.open(database);
    await requireAnswerable(log, bounds);
    await requireKnown([log], subscribers);
    const { what, write } = FORMATS[format];
    return write(await open(what), { subscribers, ...bounds, types });
  }
}

async function* unlessStalled(chunks: Output['chunks'], reply: FastifyReply) {
  for await (const chunk of chunks) {
    const stalled = setTimeout(() => reply.raw.destroy(), STALL_MS);
    try {
      yield chunk;
    } finally {
      clearTimeout(stalled);
    }
  }
}

export async function sendFile(reply: FastifyReply, name: string, format: Format, { chunks }: Output): Promise<void> {
  await reply
    .type(FORMATS[format].type)
    .header('Content-Disposition', `attachment; filename="${name.replace(/[^\w.-]/g, '_')}.${FORMATS[format].ending}"`)
    .send(Readable.from(unlessStalled(chunks, reply), { objectMode: false }));
}

export const Sends = (summary: string, format: Format) =>
  applyDecorators(
    ApiOperation({ summary }),
    ApiResponse({
      status: 200,
      description: 'If the work fails midway, the connection is broken off',
      headers: {
        'Swmi-Verified': {
          description: '`false`: the node does not check the rows that it reads for this',
          schema: { type: 'string' },
        },
      },
      content: { [FORMATS[format].type]: { schema: { type: 'string', format: 'binary' } } },
    }),
  );

@ApiTags('audit')
@Allow('auditor')
@Controller('v1')
export class DownloadRoutes {
  constructor(
    private readonly queries: QueryBus,
    private readonly reads: LongReads,
  ) {}

  @Get('audit/export')
  @Sends('The log as JSON Lines', 'jsonl')
  export(@QueryString({ schema: rows }) asked: Asked, @Res() reply: FastifyReply) {
    return this.#send(reply, 'log', 'jsonl', asked);
  }

  @Get('audit/holds')
  @Sends('The holds that overlap a period, as CSV', 'holds')
  holds(@QueryString({ schema: subject }) asked: Asked, @Res() reply: FastifyReply) {
    return this.#send(reply, 'holds', 'holds', asked);
  }

  @Get('audit/calls')
  @Sends('A record of each call that overlaps a period, as CSV', 'calls')
  calls(@QueryString({ schema: calls }) asked: Asked, @Res() reply: FastifyReply) {
    return this.#send(reply, 'calls', 'calls', asked);
  }

  @Get('calls/:call/pcap')
  @Sends("A call's air messages, for Wireshark", 'pcap')
  ofCall(@CallName() call: string, @QueryString({ schema: times }) asked: Asked, @Res() reply: FastifyReply) {
    return this.#send(reply, call, 'pcap', { ...asked, call });
  }

  @Get('subscribers/:id/pcap')
  @Sends("A subscriber's air messages, for Wireshark", 'pcap')
  ofSubscriber(@SubscriberId() id: string, @QueryString({ schema: times }) asked: Asked, @Res() reply: FastifyReply) {
    return this.#send(reply, id, 'pcap', { ...asked, subscriber: id });
  }

  async #send(reply: FastifyReply, name: string, format: Format, asked: Asked): Promise<void> {
    const open = (what: string) => this.reads.open(reply, what);
    const output = await this.queries.execute(new Download(open, format, asked));
    await sendFile(reply.header('Swmi-Verified', 'false'), name, format, output);
  }
}
