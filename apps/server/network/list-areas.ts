import { Controller, Get } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Tallies } from './tallies.ts';

export const areaUse = z
  .object({
    area: z.int(),
    registered: z.int().describe('Subscribers'),
    held: z.int().describe('Calls that they have on hold'),
    identifiers: z
      .object({ used: z.int(), total: z.int(), waiting: z.int().describe('Subscribers who wait for one') })
      .nullable()
      .describe('Null in GSM, where an area has none'),
    channels: z.object({ used: z.int(), total: z.int().nullable().describe('Null: no limit') }),
  })
  .meta({ id: 'AreaUse' });
export type AreaUse = z.infer<typeof areaUse>;
const list = z.object({ items: z.array(areaUse) });

export class ListAreas extends Query<z.infer<typeof list>> {}

@QueryHandler(ListAreas)
export class ListAreasHandler implements IQueryHandler<ListAreas> {
  constructor(private readonly tallies: Tallies) {}

  async execute() {
    return { items: await this.tallies.areas() };
  }
}

@ApiTags('network')
@Controller('v1/areas')
export class ListAreasRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('The use of call identifiers and channels in each location area', list)
  get() {
    return this.queries.execute(new ListAreas());
  }
}
