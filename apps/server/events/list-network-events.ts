import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { pageOfItems } from '../http/paging.ts';
import { reach } from '../http/reach.ts';
import { eventFilter, eventPage, eventPaging } from './event-filter.ts';
import { eventItem, eventItemOf } from './event-item.ts';

const question = z.strictObject({ ...eventFilter, ...eventPaging('oldest') });

const page = pageOfItems(eventItem, z.int()).extend(reach);

export class ListNetworkEvents extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListNetworkEvents)
export class ListNetworkEventsHandler implements IQueryHandler<ListNetworkEvents> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListNetworkEvents) {
    const { items, ...rest } = await eventPage(this.deployment, filter);
    return { items: items.map((row) => eventItemOf(this.deployment.kind.rules, row)), ...rest };
  }
}

@ApiTags('events')
@Controller('v1/events')
export class ListNetworkEventsRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers("The network's events", page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListNetworkEvents(wanted));
  }
}
