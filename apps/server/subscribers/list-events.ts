import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Deployment } from '../deployment.ts';
import { eventPage } from '../events/event-filter.ts';
import { eventItem, eventItemOf } from '../events/event-item.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { pageOfItems, pageSize } from '../http/paging.ts';
import { reach } from '../http/reach.ts';
import { SubscriberId, wholeNumber } from '../http/parameters.ts';
import { unknownSubscriber } from './holding.ts';

const paging = z.strictObject({
  after: wholeNumber(0).optional().describe('The `next` of the page before, or any position'),
  limit: pageSize,
});

const page = pageOfItems(eventItem, z.int()).extend(reach);

export class ListEvents extends Query<z.infer<typeof page>> {
  constructor(
    readonly subscriber: string,
    readonly paged: z.infer<typeof paging>,
  ) {
    super();
  }
}

@QueryHandler(ListEvents)
export class ListEventsHandler implements IQueryHandler<ListEvents> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ subscriber, paged }: ListEvents) {
    const { database, kind, settings } = this.deployment;
    const { items, ...rest } = await eventPage(this.deployment, { subscriber, order: 'oldest', ...paged });
    if (items.length === 0 && !paged.after && (await database.log.aggregate(kind.rules, subscriber)).length === 0) {
      throw unknownSubscriber(subscriber, settings);
    }
    return { items: items.map((row) => eventItemOf(kind.rules, row)), ...rest };
  }
}

@ApiTags('subscribers')
@Controller('v1/subscribers/:id/events')
export class ListEventsRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers("A subscriber's events, oldest first", page)
  events(@SubscriberId() id: string, @QueryString({ schema: paging }) paged: z.infer<typeof paging>) {
    return this.queries.execute(new ListEvents(id, paged));
  }
}
