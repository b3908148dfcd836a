import { Controller, Get } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { FastifyAdapter } from '@nestjs/platform-fastify';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { ROLES } from '#config';
import { Deployment } from '../deployment.ts';
import { Allow, type Bearer, Caller } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Writer } from '../writer/writer.ts';

const me = z
  .object({
    name: z.string().describe("The token's name, which the log records with each order"),
    role: z.enum(ROLES),
    network: z.string(),
    kind: z.enum(['tetra', 'gsm']),
    node: z.enum(['writer', 'standby']),
    timeZone: z.string().nullable().describe('As configured, for showing times'),
    lab: z.boolean().describe('Whether the node is part of `swmi lab`, and so has the routes under /v1/lab'),
  })
  .meta({ id: 'Me' });
export type Me = z.infer<typeof me>;

/** It answers from memory, so a token can be tried while the database is away. */
@ApiTags('network')
@Controller('v1/me')
export class WhoAmIRoute {
  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
    private readonly host: HttpAdapterHost<FastifyAdapter>,
  ) {}

  @Get()
  @Allow('viewer')
  @Answers('Whose token this is, and which network answers', me)
  get(@Caller() { name, role }: Bearer): Me {
    const { network, kind, timeZone = null } = this.deployment.config;
    const lab = this.host.httpAdapter.getInstance().hasRoute({ method: 'GET', url: '/v1/lab' });
    return { name, role, network, kind, node: this.writer.active ? 'writer' : 'standby', timeZone, lab };
  }
}
