import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { DatabaseLog, type Filter, isKnown, ladderOf, type Story } from '#log/audit';
import { andReach } from '#log/entries';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { PAGE_SIZE } from '../http/paging.ts';
import { CallName, period, SubscriberId, wholeNumber } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { reach, reachFor } from '../http/reach.ts';

const extent = z.strictObject({
  ...period,
  toPosition: wholeNumber(1).optional().describe('Up to this row'),
  limit: wholeNumber(1, PAGE_SIZE.largest).default(200).describe('The most rows to draw: the latest'),
});
type Extent = z.infer<typeof extent>;

export const verified = z.literal(false).optional().describe('The node does not check the rows that it reads for this');

export const ladder = z
  .object({
    lanes: z.array(z.object({ id: z.string(), kind: z.enum(['terminal', 'network']), label: z.string() })),
    rungs: z.array(
      z.looseObject({
        type: z.enum(['arrow', 'note']).describe('An arrow has `from`, `to` and `summary`; a note `lane` and `text`'),
        at: z.int().describe('Milliseconds since 1970'),
        position: z.int(),
        events: z.array(
          z.looseObject({ position: z.int(), subscriber: z.string(), type: z.string(), text: z.string() }),
        ),
      }),
    ),
    truncated: z.boolean().describe('There are earlier rows: ask again with `toPosition`'),
    ...reach,
    verified,
  })
  .meta({ id: 'Ladder' });

export class GetLadder extends Query<Story & { verified: false }> {
  constructor(
    readonly subject: Pick<Filter, 'subscribers' | 'call'>,
    readonly extent: Extent,
  ) {
    super();
  }
}

@QueryHandler(GetLadder)
export class GetLadderHandler implements IQueryHandler<GetLadder> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ subject, extent: { limit, ...bounds } }: GetLadder): Promise<Story & { verified: false }> {
    const log = await DatabaseLog.open(this.deployment.database);
    const story = await ladderOf([log], { ...subject, ...bounds }, limit);
    const start = await reachFor(this.deployment.database, bounds.since);
    if (story.rungs.length > 0 || (await isKnown(log, subject))) return { ...story, ...start, verified: false };
    throw new Problem(404, `The log has nothing of ${subject.call ?? subject.subscribers?.join()}${andReach(log.cut)}`);
  }
}

@ApiTags('audit')
@Allow('viewer')
@Controller('v1')
export class GetLadderRoutes {
  constructor(private readonly queries: QueryBus) {}

  @Get('calls/:call/ladder')
  @Answers("A call's messages and events in this network, as a ladder", ladder)
  ofCall(@CallName() call: string, @QueryString({ schema: extent }) asked: Extent) {
    return this.queries.execute(new GetLadder({ call }, asked));
  }

  @Get('subscribers/:id/ladder')
  @Answers("A subscriber's messages and events, as a ladder", ladder)
  ofSubscriber(@SubscriberId() id: string, @QueryString({ schema: extent }) asked: Extent) {
    return this.queries.execute(new GetLadder({ subscribers: [id] }, asked));
  }
}
