import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { listSubscribers, WHEREABOUTS } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, subscription, whereabouts } from '../http/answers.ts';
import { afterWord, pageOfItems, pageSize } from '../http/paging.ts';
import { area, flag, word } from '../http/parameters.ts';

const question = z.strictObject({
  search: word.optional().describe('An ITSI, a bare SSI or an IMSI, or the start of one; or a whole telephone number'),
  area,
  whereabouts: z.enum(WHEREABOUTS).optional().describe('Registered here, away in another network, or neither'),
  holding: flag.optional().describe('Whether they have a call on hold'),
  atLimit: flag.optional().describe('Whether they have as many calls on hold as they may'),
  after: afterWord,
  limit: pageSize,
});

const listed = z
  .object({
    subscriber: z.string(),
    subscription,
    ...whereabouts,
    held: z.object({ count: z.int(), max: z.int(), peak: z.int() }),
  })
  .meta({ id: 'ListedSubscriber' });
export type ListedSubscriber = z.infer<typeof listed>;
const page = pageOfItems(listed, z.string());

export class ListSubscribers extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListSubscribers)
export class ListSubscribersHandler implements IQueryHandler<ListSubscribers> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListSubscribers) {
    const { database, settings } = this.deployment;
    return listSubscribers(database.sql, settings, filter);
  }
}

@ApiTags('subscribers')
@Controller('v1/subscribers')
export class ListSubscribersRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('Subscribers, visitors too, in the order of their identities as text', page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListSubscribers(wanted));
  }
}
