import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { choices } from '#config';
import { listTimers } from '#log/projections';
import { readSubscriber } from '#core/networks';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, inArea, timer } from '../http/answers.ts';
import { afterTime, pageOfItems, pageSize, withCursor } from '../http/paging.ts';
import { area, word } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';

const question = z.strictObject({
  name: word.optional().describe('As in the configuration, such as `held`'),
  subscriber: word.optional(),
  area,
  after: afterTime,
  limit: pageSize,
});

const pending = timer.extend(inArea).meta({ id: 'PendingTimer' });
export type PendingTimer = z.infer<typeof pending>;
const page = pageOfItems(pending, z.string());

export class ListTimers extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListTimers)
export class ListTimersHandler implements IQueryHandler<ListTimers> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListTimers) {
    const { database, kind, settings } = this.deployment;
    const names = kind.timerNames;
    if (filter.name !== undefined && !names.includes(filter.name))
      throw new Problem(400, `name: ${choices(filter.name, names)}`);
    const subscriber = filter.subscriber && readSubscriber(filter.subscriber, settings);
    return withCursor(await listTimers(database.sql, { ...filter, subscriber }));
  }
}

@ApiTags('network')
@Controller('v1/timers')
export class ListTimersRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('The timers that run, the next to expire first', page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListTimers(wanted));
  }
}
