import { Controller, Get } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, groups, whereabouts } from '../http/answers.ts';
import { SubscriberId } from '../http/parameters.ts';
import { holding, holdingOf, unknownSubscriber } from './holding.ts';

const found = z
  .looseObject({
    subscriber: z.string(),
    ...whereabouts,
    station: z.string().nullable().describe('Where the subscriber was last heard'),
    held: holding,
    groups,
  })
  .describe('With the keys of the subscription')
  .meta({ id: 'Subscriber' });

export class GetSubscriber extends Query<z.infer<typeof found>> {
  constructor(readonly subscriber: string) {
    super();
  }
}

@QueryHandler(GetSubscriber)
export class GetSubscriberHandler implements IQueryHandler<GetSubscriber> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ subscriber }: GetSubscriber) {
    const { database, kind, settings } = this.deployment;
    const { view, station = null } = await database.log.aggregate(kind.rules, subscriber);
    const { subscription, area = null, visiting = null } = view;
    if (!subscription) throw unknownSubscriber(subscriber, settings);
    return {
      subscriber,
      ...subscription,
      area,
      visiting,
      station,
      held: holdingOf(view, settings),
      groups: view.groups,
    };
  }
}

@ApiTags('subscribers')
@Controller('v1/subscribers/:id')
export class GetSubscriberRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers("A subscriber's subscription, whereabouts, held calls and groups", found)
  subscriber(@SubscriberId() id: string) {
    return this.queries.execute(new GetSubscriber(id));
  }
}
