import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { instant, SubscriberId } from '../http/parameters.ts';
import { type Holding, holding, holdingOf, unknownSubscriber } from './holding.ts';

const when = z.strictObject({ at: instant.optional().describe('As it stood at this RFC 3339 time') });

export class GetHeldCalls extends Query<Holding> {
  constructor(
    readonly subscriber: string,
    readonly at?: number,
  ) {
    super();
  }
}

@QueryHandler(GetHeldCalls)
export class GetHeldCallsHandler implements IQueryHandler<GetHeldCalls> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ subscriber, at }: GetHeldCalls): Promise<Holding> {
    const { database, kind, settings } = this.deployment;
    const { log } = database;
    const position = at === undefined ? undefined : await log.positionAt(at);
    const { length, view } = await log.aggregate(kind.rules, subscriber, position);
    const known = length > 0 || (position !== undefined && (await log.aggregate(kind.rules, subscriber)).length > 0);
    if (!known) throw unknownSubscriber(subscriber, settings);
    if (position === undefined) return holdingOf(view, settings);
    return holdingOf(view, (await log.settings(position)) ?? settings);
  }
}

@ApiTags('subscribers')
@Controller('v1/subscribers/:id/held-calls')
export class GetHeldCallsRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('The calls that a subscriber has on hold, now or at a past time', holding)
  heldCalls(@SubscriberId() id: string, @QueryString({ schema: when }) { at }: z.infer<typeof when>) {
    return this.queries.execute(new GetHeldCalls(id, at));
  }
}
