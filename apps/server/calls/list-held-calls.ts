import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { listHeldCalls } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, callName, inArea, time } from '../http/answers.ts';
import { afterTime, pageOfItems, pageSize, withCursor } from '../http/paging.ts';
import { area } from '../http/parameters.ts';

const question = z.strictObject({ area, after: afterTime, limit: pageSize });

export const heldCall = z
  .object({
    ...inArea,
    call: callName,
    callId: z.int(),
    otherParty: z.string(),
    since: time,
    heldByOther: z.boolean().describe('Whether the other party holds the call too'),
  })
  .meta({ id: 'HeldCall' });
export type HeldCall = z.infer<typeof heldCall>;
const page = pageOfItems(heldCall, z.string());

export class ListHeldCalls extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListHeldCalls)
export class ListHeldCallsHandler implements IQueryHandler<ListHeldCalls> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListHeldCalls) {
    return withCursor(await listHeldCalls(this.deployment.database.sql, filter));
  }
}

@ApiTags('calls')
@Controller('v1/held-calls')
export class ListHeldCallsRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('The calls on hold across the network, longest held first', page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListHeldCalls(wanted));
  }
}
