import { Controller, Get, Query as QueryString } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { listParked, type Parked } from '#links/isi';
import { pageOf } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { pageOfItems, pageSize } from '../http/paging.ts';

const paging = z.strictObject({
  after: z
    .string()
    .regex(/^\d{1,15}-[0-9a-f]{1,64}$/, 'expected the `next` of the page before')
    .transform((text) => ({ at: parseInt(text), id: text.slice(text.indexOf('-') + 1) }))
    .optional()
    .describe('The `next` of the page before'),
  limit: pageSize,
});

const common = z.object({ id: z.string(), at: z.iso.datetime(), reason: z.string() });

const item = z
  .discriminatedUnion('kind', [
    common.extend({
      kind: z.literal('frame').describe('Unreadable, forged, or from an unknown network'),
      size: z.int(),
      excerpt: z.string().describe('Its first 1024 bytes, read as UTF-8. Anyone may have written them'),
    }),
    common.extend({
      kind: z.literal('message').describe("A peer's, which the rules refused"),
      network: z.string(),
      from: z.string(),
      subscriber: z.string(),
      message: z.looseObject({ pdu: z.string() }),
    }),
  ])
  .meta({ id: 'Parked' });

export type ParkedItem = z.infer<typeof item>;

const page = pageOfItems(item, z.string());

function itemOf(parked: Parked): z.infer<typeof item> {
  const { id, reason } = parked;
  const at = new Date(parked.at).toISOString();
  if (parked.kind === 'frame') {
    return { id, kind: 'frame', at, reason, size: parked.size, excerpt: parked.bytes.toString() };
  }
  const { subscriber, input } = parked;
  const { network, subscriber: from } = input.from;
  return { id, kind: 'message', at, reason, network, from, subscriber, message: { ...input.message } };
}

export class ListParked extends Query<z.infer<typeof page>> {
  constructor(readonly paged: z.infer<typeof paging>) {
    super();
  }
}

@QueryHandler(ListParked)
export class ListParkedHandler implements IQueryHandler<ListParked> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ paged: { after, limit } }: ListParked) {
    const found = await listParked(this.deployment.database.sql, limit + 1, after);
    const { items, next } = pageOf(found, limit, ({ at, id }) => `${at}-${id}`);
    return { items: items.map(itemOf), next };
  }
}

@ApiTags('peers')
@Controller('v1/parked')
export class ListParkedRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('What came over the ISI and could not be taken, newest first', page)
  parked(@QueryString({ schema: paging }) paged: z.infer<typeof paging>) {
    return this.queries.execute(new ListParked(paged));
  }
}
