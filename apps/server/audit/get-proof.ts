import { Controller, Get, Query as QueryString, Res } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { z } from 'zod';
import type { Output } from '#log/audit';
import { prove, type Question } from '#log/proof';
import { TreeMismatch } from '#log/tree';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { CallName, period, SubscriberId, wholeNumber } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { Checkpoints } from './checkpoints.ts';
import { sendFile, Sends } from './download.ts';
import { LongReads, stopIfGone } from './long-reads.ts';
import { Takings } from './takings.ts';

const bounds = z.strictObject({
  ...period,
  checkpoint: wholeNumber(1).optional().describe("An earlier checkpoint's size, its second line: the proof extends it"),
});
type Bounds = z.infer<typeof bounds>;

export class GetProof extends Query<Output> {
  constructor(
    readonly question: Question,
    readonly onProgress: () => void,
  ) {
    super();
  }
}

@QueryHandler(GetProof)
export class GetProofHandler implements IQueryHandler<GetProof> {
  constructor(
    private readonly deployment: Deployment,
    private readonly checkpoints: Checkpoints,
  ) {}

  async execute({ question, onProgress }: GetProof): Promise<Output> {
    return prove(this.deployment.database, await this.checkpoints.fresh(), question, onProgress).catch((error) => {
      throw error instanceof TreeMismatch ? new Problem(409, error.message) : error;
    });
  }
}

@ApiTags('audit')
@Allow('auditor')
@Controller('v1')
export class GetProofRoutes {
  constructor(
    private readonly queries: QueryBus,
    private readonly reads: LongReads,
    private readonly takings: Takings,
    private readonly checkpoints: Checkpoints,
  ) {}

  @Get('calls/:call/proof')
  @Sends("A proof of a call's rows, which has no other row", 'jsonl')
  ofCall(@CallName() call: string, @QueryString({ schema: bounds }) asked: Bounds, @Res() reply: FastifyReply) {
    return this.#send(reply, call, { call }, asked);
  }

  @Get('subscribers/:id/proof')
  @Sends("A proof of a subscriber's rows, which has no other row", 'jsonl')
  ofSubscriber(@SubscriberId() id: string, @QueryString({ schema: bounds }) asked: Bounds, @Res() reply: FastifyReply) {
    return this.#send(reply, id, { subscriber: id }, asked);
  }

  async #send(reply: FastifyReply, name: string, subject: Question, { checkpoint, ...times }: Bounds): Promise<void> {
    this.checkpoints.signer(409);
    await this.reads.open(reply);
    const question = { ...subject, ...times, earlier: checkpoint === undefined ? [] : [checkpoint] };
    const proof = await this.queries.execute(new GetProof(question, () => stopIfGone(reply)));
    // Only now, so that a refusal is not recorded as a disclosure.
    await this.takings.record(reply.request, 'proof');
    await sendFile(reply, `${name}.proof`, 'jsonl', proof);
  }
}
