import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { holdersOf } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, callName, time } from '../http/answers.ts';
import { word } from '../http/parameters.ts';

const question = z.strictObject({
  party: word.describe('An ITSI, a bare SSI, an IMSI or a telephone number, of any network'),
});

const holder = z
  .object({
    holder: z.string(),
    party: z.string(),
    call: callName,
    since: time.nullable().describe("Null if the holder is in another network: that network's log has it"),
  })
  .meta({ id: 'Holder' });
export type Holder = z.infer<typeof holder>;
const list = z.object({ items: z.array(holder) });

export class ListHolders extends Query<z.infer<typeof list>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListHolders)
export class ListHoldersHandler implements IQueryHandler<ListHolders> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListHolders) {
    const { database, settings } = this.deployment;
    return { items: await holdersOf(database.sql, settings, filter.party) };
  }
}

@ApiTags('calls')
@Controller('v1/holders')
export class ListHoldersRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('Who has a party on hold', list)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListHolders(wanted));
  }
}
