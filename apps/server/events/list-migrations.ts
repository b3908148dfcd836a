import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import type { Event } from '#core/engine';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { pageOfItems } from '../http/paging.ts';
import { reach } from '../http/reach.ts';
import { eventFilter, eventPage, eventPaging } from './event-filter.ts';
import { eventItem, eventItemOf } from './event-item.ts';

const question = z.strictObject({ subscriber: eventFilter.subscriber, ...eventPaging('newest') });

const migration = eventItem
  .extend({
    movement: z
      .enum(['in', 'out', 'away', 'failed'])
      .describe('`away`: the home network learns where its subscriber is. `failed`: of a subscriber, or of one call'),
    peer: z.string().nullable().describe('The other network, where the event names it'),
  })
  .meta({ id: 'Migration' });
export type Migration = z.infer<typeof migration>;
const page = pageOfItems(migration, z.int()).extend(reach);

const MOVEMENTS: Record<string, Migration['movement']> = {
  SubscriberMigratedIn: 'in',
  HlrAsked: 'in',
  SubscriberMigratedOut: 'out',
  LocationCancelled: 'out',
  VisitRegistered: 'away',
  VisitRefused: 'failed',
  HlrDeclined: 'failed',
  CallMigrationFailed: 'failed',
  CallMigrationRefused: 'failed',
  HeldCallsLost: 'failed',
};

type Movement = Event & { from?: string; to?: string; network?: string; networks?: string[] };

export class ListMigrations extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListMigrations)
export class ListMigrationsHandler implements IQueryHandler<ListMigrations> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListMigrations) {
    const { kind } = this.deployment;
    const types = Object.keys(MOVEMENTS).filter((name) => kind.eventTypes.includes(name));
    const { items, ...rest } = await eventPage(this.deployment, { ...filter, type: types.join() });
    const migrations = items.map((row) => {
      const { type, from, to, network, networks }: Movement = row.event;
      const peer = from ?? to ?? network ?? networks?.[0] ?? null;
      return { ...eventItemOf(kind.rules, row), movement: MOVEMENTS[type] ?? 'failed', peer };
    });
    return { items: migrations, ...rest };
  }
}

@ApiTags('events')
@Controller('v1/migrations')
export class ListMigrationsRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('Subscribers who came from another network or went to one, and what failed on the way', page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListMigrations(wanted));
  }
}
