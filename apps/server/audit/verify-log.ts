import { Body, Controller, Get, HttpCode, Post, Res } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import { decodeText } from '#config';
import { type Log, PROBLEMS, readSeal, type Seal } from '#log/audit';
import { type Checkpoint, readCheckpoint, readPublicKey, verifyAgainst } from '#log/proof';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Problem } from '../http/problem.ts';
import { LongReads } from './long-reads.ts';

const verdict = z
  .object({
    whole: z.boolean(),
    position: z.int().describe('The last one if the log is whole, else the first bad one'),
    hash: z.string().optional().describe('Of the last row, if the log is whole'),
    signedUpTo: z.int().optional().describe('How far the seal or checkpoint reaches. Beyond, there is only the chain'),
    expired: z
      .object({ position: z.int(), before: z.iso.datetime() })
      .optional()
      .describe('The rows that have expired'),
    problem: z.enum(PROBLEMS).optional(),
    message: z.string().optional(),
  })
  .meta({ id: 'Verdict' });
export type LogVerdict = z.infer<typeof verdict>;

const file = z.string().max(16_384);
const signed = z
  .strictObject({
    seal: file.optional().describe("A seal's text"),
    checkpoint: file.optional().describe("A checkpoint's text"),
    publicKey: file.describe('In PEM, or as a verifier key'),
  })
  .refine(({ seal, checkpoint }) => (seal ?? checkpoint) !== undefined, 'expected a seal or a checkpoint');

interface Trust {
  seal?: Seal;
  checkpoints: Checkpoint[];
}

function trustOf({ seal, checkpoint, publicKey }: z.infer<typeof signed>): Trust {
  const asSaved = (text: string) => decodeText(Buffer.from(text));
  try {
    const key = readPublicKey(asSaved(publicKey));
    return {
      seal: seal === undefined ? undefined : readSeal(asSaved(seal), key),
      checkpoints: checkpoint === undefined ? [] : [readCheckpoint(asSaved(checkpoint), key)],
    };
  } catch (error) {
    throw new Problem(400, (error as Error).message);
  }
}

export class VerifyLog extends Query<LogVerdict> {
  constructor(
    readonly log: Log,
    readonly trust: Trust = { checkpoints: [] },
  ) {
    super();
  }
}

@QueryHandler(VerifyLog)
export class VerifyLogHandler implements IQueryHandler<VerifyLog> {
  async execute({ log, trust: { seal, checkpoints } }: VerifyLog): Promise<LogVerdict> {
    const found = await verifyAgainst(log, checkpoints, seal);
    const signedUpTo = Math.max(seal?.position ?? 0, ...checkpoints.map(({ size }) => size));
    return found.whole && signedUpTo > 0 ? { ...found, signedUpTo } : found;
  }
}

@ApiTags('audit')
@Allow('auditor')
@Controller('v1/audit/verify')
export class VerifyLogRoute {
  constructor(
    private readonly queries: QueryBus,
    private readonly reads: LongReads,
  ) {}

  @Get()
  @Answers("Whether the log's hash chain is whole", verdict)
  async verify(@Res({ passthrough: true }) reply: FastifyReply) {
    return this.queries.execute(new VerifyLog(await this.reads.open(reply)));
  }

  @Post()
  @HttpCode(200)
  @Answers('Whether the log is whole, and agrees with a seal or a checkpoint', verdict)
  async against(
    @Body({ schema: signed }) body: z.infer<typeof signed>,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const trust = trustOf(body);
    return this.queries.execute(new VerifyLog(await this.reads.open(reply), trust));
  }
}
