import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { listCalls } from '#log/projections';
import { readSubscriber } from '#core/networks';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { afterPosition, pageOfItems, pageSize } from '../http/paging.ts';
import { flag, period, word } from '../http/parameters.ts';
import { reach, reachFor } from '../http/reach.ts';
import { call } from './get-call.ts';

const question = z.strictObject({
  live: flag.optional().describe('Whether the call is still in this network'),
  subscriber: word.optional(),
  ...period,
  begun: flag.optional().describe('Only the calls that began in the period, not all that overlap it'),
  after: afterPosition,
  limit: pageSize,
});

const page = pageOfItems(call, z.int()).extend(reach);

export class ListCalls extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListCalls)
export class ListCallsHandler implements IQueryHandler<ListCalls> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListCalls) {
    const { database, settings } = this.deployment;
    const calls = await listCalls(database.sql, {
      ...filter,
      subscriber: filter.subscriber && readSubscriber(filter.subscriber, settings),
    });
    return { ...calls, ...(!filter.live && (await reachFor(database, filter.since ?? filter.after))) };
  }
}

@ApiTags('calls')
@Controller('v1/calls')
export class ListCallsRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('Calls, live and ended, newest first', page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListCalls(wanted));
  }
}
