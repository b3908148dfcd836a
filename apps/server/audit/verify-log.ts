import { Controller, Get, Res } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { type Log, PROBLEMS, type Verdict, verify } from '#log/audit';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { LongReads } from './long-reads.ts';

const verdict = z
  .object({
    whole: z.boolean(),
    position: z.int().describe('The last one if the log is whole, else the first bad one'),
    hash: z.string().optional().describe('Of the last row, if the log is whole'),
    problem: z.enum(PROBLEMS).optional(),
    message: z.string().optional(),
  })
  .meta({ id: 'Verdict' });

export class VerifyLog extends Query<Verdict> {
  constructor(readonly log: Log) {
    super();
  }
}

@QueryHandler(VerifyLog)
export class VerifyLogHandler implements IQueryHandler<VerifyLog> {
  execute({ log }: VerifyLog): Promise<Verdict> {
    return verify(log);
  }
}

@ApiTags('audit')
@Controller('v1/audit/verify')
export class VerifyLogRoute {
  constructor(
    private readonly queries: QueryBus,
    private readonly reads: LongReads,
  ) {}

  @Get()
  @Allow('auditor')
  @Answers('Whether the log is whole', verdict)
  async verify(@Res({ passthrough: true }) reply: FastifyReply) {
    return this.queries.execute(new VerifyLog(await this.reads.open(reply)));
  }
}
