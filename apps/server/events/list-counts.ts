import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { listCounts } from '#log/projections';
import { requireKept } from '#log/entries';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, time } from '../http/answers.ts';
import { afterTime, pageOfItems, pageSize, withCursor } from '../http/paging.ts';
import { flag, instant } from '../http/parameters.ts';
import { reach, reachWithin } from '../http/reach.ts';
import { eventKinds, typesOf } from './event-filter.ts';

const HOUR = 3_600_000;

const question = z.strictObject({
  since: instant.optional().describe('From the start of this minute; by default an hour before `until`'),
  until: instant.optional().describe('To the end of this minute; by default now'),
  step: z.enum(['minute', 'hour', 'day', 'total']).default('minute').describe('Hours and days are those of UTC'),
  ...eventKinds,
  refusals: flag.optional().describe('Whether the type is a refusal'),
  after: afterTime,
  limit: pageSize,
});

export const count = z
  .object({
    at: time.describe('The start of the step. One without events is left out'),
    type: z.string(),
    reason: z.string().nullable(),
    count: z.int(),
  })
  .meta({ id: 'Count' });
export type Count = z.infer<typeof count>;
const page = pageOfItems(count, z.string()).extend(reach);

export class ListCounts extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListCounts)
export class ListCountsHandler implements IQueryHandler<ListCounts> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListCounts) {
    const { database, kind } = this.deployment;
    const types = typesOf(kind, filter.type);
    const cut = await database.log.cut();
    requireKept(cut, { times: [filter.since, filter.until] });
    // A later page keeps to the period of the first, though the clock has moved on.
    const start = filter.since ?? filter.after?.[0] ?? (filter.until ?? Date.now()) - HOUR;
    const since = Math.max(start, cut?.since ?? -Infinity);
    const counts = withCursor(await listCounts(database.sql, { ...filter, since, types }));
    return { ...counts, ...reachWithin(cut, start) };
  }
}

@ApiTags('events')
@Controller('v1/counts')
export class ListCountsRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('How many events there were of each type and reason, step by step', page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListCounts(wanted));
  }
}
