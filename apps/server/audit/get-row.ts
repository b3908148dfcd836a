import { Controller, Get, Param } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { DatabaseLog, type ExplainedRow, explainRow } from '#log/audit';
import { Deployment } from '../deployment.ts';
import { loggedEvent } from '../events/event-item.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { wholeNumber } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { verified } from './get-ladder.ts';

export const explained = z
  .object({
    row: z
      .looseObject({ position: z.int(), at: z.int(), subscriber: z.string(), event: loggedEvent })
      .describe('As the log has it'),
    hash: z.string(),
    text: z.string().describe('The event in plain words'),
    clause: z.string().optional(),
    pdus: z
      .array(z.looseObject({ direction: z.enum(['up', 'down']), hex: z.string(), fields: z.array(z.looseObject({})) }))
      .describe('The uplink that caused it and the downlink that it sent, as `swmi decode --json` gives them'),
    verified,
  })
  .meta({ id: 'ExplainedRow' });

export class GetRow extends Query<ExplainedRow & { verified: false }> {
  constructor(readonly position: number) {
    super();
  }
}

@QueryHandler(GetRow)
export class GetRowHandler implements IQueryHandler<GetRow> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ position }: GetRow): Promise<ExplainedRow & { verified: false }> {
    const row = await explainRow(await DatabaseLog.open(this.deployment.database), position);
    if (!row) throw new Problem(404, `The log has no row ${position}`);
    return { ...row, verified: false };
  }
}

@ApiTags('audit')
@Controller('v1/audit/rows/:position')
export class GetRowRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('One row of the log, with its PDUs explained field by field', explained)
  row(@Param('position', { schema: wholeNumber(1) }) position: number) {
    return this.queries.execute(new GetRow(position));
  }
}
