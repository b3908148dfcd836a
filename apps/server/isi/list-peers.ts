import { Controller, Get } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { countParked, storedPeers } from '#links/isi';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Peering } from './peering.ts';

const peer = z
  .object({
    network: z.string(),
    sent: z.int().describe('The number of the last message for the peer'),
    acknowledged: z.int(),
    backlog: z.int().describe('Messages that the peer has not acknowledged'),
    received: z.int().describe('The number of the last message stored from the peer'),
    incarnation: z.int().optional().describe("Names the peer's log; only the writer knows it"),
    heardAt: z.iso.datetime().optional().describe('Its last frame; only the writer knows it. An idle peer sends none'),
    problem: z.string().optional(),
  })
  .meta({ id: 'Peer' });

const peers = z
  .object({
    items: z.array(peer),
    transport: z.object({
      kind: z.enum(['kafka', 'in-process', 'none']),
      connected: z.boolean(),
      problem: z.string().optional(),
    }),
    parked: z.object({ frames: z.int(), messages: z.int() }),
  })
  .meta({ id: 'Peers' });

export type Peers = z.infer<typeof peers>;

export class ListPeers extends Query<Peers> {}

@QueryHandler(ListPeers)
export class ListPeersHandler implements IQueryHandler<ListPeers> {
  constructor(
    private readonly deployment: Deployment,
    private readonly peering: Peering,
  ) {}

  async execute() {
    const { database, config } = this.deployment;
    const { frame, message } = await countParked(database.sql);
    const { endpoint, transport, transportKind } = this.peering;
    const networks = config.peers.map(({ network }) => network);
    const links = endpoint?.peers ?? (await storedPeers(database.sql, networks));
    const { problem } = transport;
    return {
      items: links.map(({ heardAt, ...link }) => ({
        ...link,
        heardAt: heardAt === undefined ? undefined : new Date(heardAt).toISOString(),
      })),
      transport: { kind: transportKind, connected: problem === undefined, problem },
      parked: { frames: frame, messages: message },
    };
  }
}

@ApiTags('peers')
@Controller('v1/peers')
export class ListPeersRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('Each peer and its backlog, the state of the transport, and how much is parked', peers)
  peers() {
    return this.queries.execute(new ListPeers());
  }
}
