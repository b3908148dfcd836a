import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { eventsAround, halfCallOf, iso, timerOf } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, callName, groups, halfCall, subscription, time, timer, whereabouts } from '../http/answers.ts';
import { instant, SubscriberId, wholeNumber } from '../http/parameters.ts';
import { holding, holdingOf, unknownSubscriber } from './holding.ts';

const question = z
  .strictObject({
    at: instant.optional().describe('As it stood at this RFC 3339 time'),
    position: wholeNumber(0).optional().describe('As it stood after this row of the log'),
  })
  .refine(({ at, position }) => at === undefined || position === undefined, 'expected at or position, not both');

const moment = z.object({ position: z.int(), at: time }).nullable();

const view = z
  .object({
    subscriber: z.string(),
    position: z.int().describe('The last row of the log that the view takes in'),
    subscription: subscription.nullable(),
    ...whereabouts,
    station: z.string().nullable().describe('Where the subscriber was last heard'),
    held: holding,
    groups,
    calls: z.array(halfCall),
    transits: z.array(callName).describe('The calls that only pass through'),
    timers: z.array(timer),
    events: z
      .object({ first: moment, previous: moment, next: moment, last: moment })
      .describe("The subscriber's first and last events, the latest that the view takes in, and the one after that"),
  })
  .meta({ id: 'SubscriberView' });
export type View = z.infer<typeof view>;

export class GetView extends Query<View> {
  constructor(
    readonly subscriber: string,
    readonly when: z.infer<typeof question>,
  ) {
    super();
  }
}

@QueryHandler(GetView)
export class GetViewHandler implements IQueryHandler<GetView> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ subscriber, when: { at, position: wanted = Infinity } }: GetView): Promise<View> {
    const { database, kind, settings } = this.deployment;
    const { log, sql } = database;
    const reached = at === undefined ? ((await log.head())?.position ?? 0) : await log.positionAt(at);
    const position = Math.min(wanted, reached);
    const around = await eventsAround(sql, subscriber, position);
    const { view, length, station = null } = await log.aggregate(kind.rules, subscriber, position);
    if (around.size + length === 0) throw unknownSubscriber(subscriber, settings);
    const event = (which: string) => {
      const found = around.get(which);
      return found ? { position: found.position, at: iso(found.at) } : null;
    };
    return {
      subscriber,
      position,
      subscription: view.subscription ? { ...view.subscription } : null,
      area: view.area ?? null,
      visiting: view.visiting ?? null,
      station,
      held: holdingOf(view, (await log.settings(position)) ?? settings),
      groups: view.groups,
      calls: view.calls.map(halfCallOf),
      transits: view.transits,
      timers: view.timers.map(timerOf),
      events: { first: event('first'), previous: event('previous'), next: event('next'), last: event('last') },
    };
  }
}

@ApiTags('subscribers')
@Controller('v1/subscribers/:id/view')
export class GetViewRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('All that is known of a subscriber, now or at a past time or position', view)
  get(@SubscriberId() id: string, @QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new GetView(id, wanted));
  }
}
