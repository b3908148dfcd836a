import { Controller, Get, Param, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { identifierAt } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, callName, time } from '../http/answers.ts';
import { area, instant, smallNumber } from '../http/parameters.ts';

const question = z.strictObject({ area, at: instant.optional().describe('An RFC 3339 time; by default now') });

export const identifierUse = z
  .object({
    area: z.int(),
    identifier: z.int(),
    subscriber: z.string(),
    call: callName,
    since: time,
    until: time.nullable().describe('Null if it is still taken'),
  })
  .meta({ id: 'IdentifierUse' });
export type IdentifierUse = z.infer<typeof identifierUse>;
const list = z.object({ items: z.array(identifierUse) });

export class GetIdentifier extends Query<z.infer<typeof list>> {
  constructor(
    readonly identifier: number,
    readonly filter: z.infer<typeof question>,
  ) {
    super();
  }
}

@QueryHandler(GetIdentifier)
export class GetIdentifierHandler implements IQueryHandler<GetIdentifier> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ identifier, filter }: GetIdentifier) {
    return { items: await identifierAt(this.deployment.database.sql, identifier, filter) };
  }
}

@ApiTags('network')
@Controller('v1/identifiers/:identifier')
export class GetIdentifierRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('Who had a call identifier at a time, in each area', list)
  get(
    @Param('identifier', { schema: smallNumber }) identifier: number,
    @QueryString({ schema: question }) wanted: z.infer<typeof question>,
  ) {
    return this.queries.execute(new GetIdentifier(identifier, wanted));
  }
}
