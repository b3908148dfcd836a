import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { listIdentifiers } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { afterCursor, pageOfItems, pageSize, withCursor } from '../http/paging.ts';
import { area } from '../http/parameters.ts';
import { identifierUse } from './get-identifier.ts';

const question = z.strictObject({ area, after: afterCursor(z.tuple([z.int(), z.int()])), limit: pageSize });

const page = pageOfItems(identifierUse, z.string());

export class ListIdentifiers extends Query<z.infer<typeof page>> {
  constructor(readonly filter: z.infer<typeof question>) {
    super();
  }
}

@QueryHandler(ListIdentifiers)
export class ListIdentifiersHandler implements IQueryHandler<ListIdentifiers> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ filter }: ListIdentifiers) {
    return withCursor(await listIdentifiers(this.deployment.database.sql, filter));
  }
}

@ApiTags('network')
@Controller('v1/identifiers')
export class ListIdentifiersRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('The call identifiers that are taken now', page)
  get(@QueryString({ schema: question }) wanted: z.infer<typeof question>) {
    return this.queries.execute(new ListIdentifiers(wanted));
  }
}
