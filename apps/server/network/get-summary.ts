import { Controller, Get } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { iso, listCounts, listHeldCalls } from '#log/projections';
import { heldCall } from '../calls/list-held-calls.ts';
import { Deployment } from '../deployment.ts';
import { count } from '../events/list-counts.ts';
import { Allow } from '../http/access.ts';
import { Answers, time } from '../http/answers.ts';
import { PAGE_SIZE } from '../http/paging.ts';
import { areaUse } from './list-areas.ts';
import { Tallies } from './tallies.ts';

const HOUR = 3_600_000;
const LONGEST_HELD = 10;

const summary = z
  .object({
    at: time.describe("The node's clock"),
    position: z.int().describe("The log's last row"),
    logBegan: time.nullable(),
    subscribers: z.object({ total: z.int(), registered: z.int(), away: z.int() }),
    calls: z.object({ setup: z.int(), active: z.int(), held: z.int() }).describe('Each call counts once'),
    areas: z.array(areaUse),
    longestHeld: z.array(heldCall),
    refusals: z.array(count.omit({ at: true })).describe('In the last hour, the commonest first'),
  })
  .meta({ id: 'Summary' });
export type Summary = z.infer<typeof summary>;

export class GetSummary extends Query<z.infer<typeof summary>> {}

@QueryHandler(GetSummary)
export class GetSummaryHandler implements IQueryHandler<GetSummary> {
  constructor(
    private readonly deployment: Deployment,
    private readonly tallies: Tallies,
  ) {}

  async execute() {
    const { sql, log } = this.deployment.database;
    const now = Date.now();
    // One after another, so that a summary takes one of the pool's connections and not all.
    const head = await log.head();
    const refusals = await listCounts(sql, {
      since: now - HOUR,
      step: 'total',
      refusals: true,
      limit: PAGE_SIZE.largest,
    });
    return {
      at: iso(now),
      position: head?.position ?? 0,
      logBegan: head ? iso(head.incarnation) : null,
      subscribers: await this.tallies.subscribers(),
      calls: await this.tallies.calls(),
      areas: await this.tallies.areas(),
      longestHeld: (await listHeldCalls(sql, { limit: LONGEST_HELD })).items,
      refusals: refusals.items.map(({ at, ...refusal }) => refusal).sort((a, b) => b.count - a.count),
    };
  }
}

@ApiTags('network')
@Controller('v1/summary')
export class GetSummaryRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('The network at a glance', summary)
  get() {
    return this.queries.execute(new GetSummary());
  }
}
