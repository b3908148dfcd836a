import { Controller, Get } from '@nestjs/common';
import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { expiredCall, readBase } from '#log/base';
import { CALL_STATES, findCall } from '#log/projections';
import { Deployment } from '../deployment.ts';
import { Allow } from '../http/access.ts';
import { Answers, callName, halfCall, inArea, time } from '../http/answers.ts';
import { CallName } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';

export const call = z
  .object({
    call: callName,
    state: z.enum(CALL_STATES).describe('`transit`: it only passes through. `ended`: it is no longer in this network'),
    from: z.string().nullable().describe('The calling party'),
    to: z.string().nullable().describe('The called party'),
    position: z.int().describe('Of the row with which it came to this network'),
    began: time,
    ended: time.nullable(),
    reason: z.string().nullable().describe('Why it ended'),
    subscribers: z.array(z.string()).describe('Whose streams have its events'),
    halves: z.array(halfCall.extend(inArea)).describe('Its half-calls that are here now'),
  })
  .meta({ id: 'Call' });
export type Call = z.infer<typeof call>;

export class GetCall extends Query<Call> {
  constructor(readonly name: string) {
    super();
  }
}

@QueryHandler(GetCall)
export class GetCallHandler implements IQueryHandler<GetCall> {
  constructor(private readonly deployment: Deployment) {}

  async execute({ name }: GetCall) {
    const { database, settings } = this.deployment;
    const found = await findCall(database.sql, name);
    const base = await readBase(database.sql);
    // A call that was open at the cut has kept all that this says of it.
    const expired = base && (found?.position ?? Infinity) > base.position && expiredCall(base, name, !!found);
    if (expired) throw expired;
    if (found) return found;
    throw new Problem(404, `${settings.network} has had no call ${name}; a call's name is like ${settings.network}.42`);
  }
}

@ApiTags('calls')
@Controller('v1/calls/:call')
export class GetCallRoute {
  constructor(private readonly queries: QueryBus) {}

  @Get()
  @Allow('viewer')
  @Answers('One call, live or ended', call)
  get(@CallName() name: string) {
    return this.queries.execute(new GetCall(name));
  }
}
