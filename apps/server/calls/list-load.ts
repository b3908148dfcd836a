import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { listLoad, STEPS } from '#log/projections';
import { requireKept } from '#log/entries';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, time } from '../http/answers.ts';
import { area, instant } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { reach, reachWithin } from '../http/reach.ts';

/** A month by the minute fits. */
const MOST_STEPS = 50_000;
const USUAL_PERIOD = { minute: STEPS.hour, hour: STEPS.day, day: 30 * STEPS.day };

const question = z.strictObject({
  since: instant
    .optional()
    .describe('From the start of this step; by default an hour, a day or 30 days before `until`'),
  until: instant.optional().describe('To the end of this step; by default now'),
  step: z.enum(['minute', 'hour', 'day']).default('minute').describe('Hours and days are those of UTC'),
  area,
});

const peaks = z
  .object({
    at: time.describe('The start of the step'),
    peakHeld: z.int().describe('The most calls on hold at one moment'),
    peakActive: z.int().describe('The most calls that were connected and not on hold at one moment'),
  })
  .meta({ id: 'Peaks' });
export type Peaks = z.infer<typeof peaks>;
const load = z.object({
  items: z.array(peaks).describe('Every step of the period that the log covers, oldest first'),
  ...reach,
});

export class ListLoad extends Query<z.infer<typeof load>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListLoad)
export class ListLoadHandler implements IQueryHandler<ListLoad> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListLoad) {
    const { sql, log } = this.deployment.database;
    const { step, area } = filter;
    if ((filter.since ?? -Infinity) > (filter.until ?? Infinity)) throw new Problem(400, 'since: it is after until');
    const head = await log.head();
    if (!head) return { items: [] };
    const cut = await log.cut();
    requireKept(cut, { times: [filter.since, filter.until] });
    const now = Math.max(Date.now(), head.at);
    const until = Math.min(filter.until ?? now, now);
    const start = filter.since ?? until - USUAL_PERIOD[step];
    const since = Math.max(start, cut?.since ?? head.incarnation);
    if ((until - since) / STEPS[step] > MOST_STEPS) {
      throw new Problem(
        400,
        `The period has more than ${MOST_STEPS} ${step}s: take a longer step, or a shorter period`,
      );
    }
    return { items: await listLoad(sql, { since, until, step, area }), ...reachWithin(cut, start) };
  }
}

@ApiTags('calls')
@Controller('v1/load')
export class ListLoadRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('The most calls that were held and active at once, step by step', load)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListLoad(wanted));
  }
}
