import { Controller, HttpCode, Post } from '@nestjs/common';
import { Command, CommandBus, CommandHandler, type ICommandHandler, QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Allow, type Bearer, Caller } from '../http/access.ts';
import { Answers, callName, orderPosition, positionOf } from '../http/answers.ts';
import { CallName } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { Writer } from '../writer/writer.ts';
import { GetCall } from './get-call.ts';

const cleared = z.object({ call: callName, position: orderPosition });
export type Cleared = z.infer<typeof cleared>;

export class ClearCall extends Command<Cleared> {
  constructor(
    readonly call: string,
    readonly by: string,
  ) {
    super();
  }
}

@CommandHandler(ClearCall)
export class ClearCallHandler implements ICommandHandler<ClearCall> {
  constructor(
    private readonly queries: QueryBus,
    private readonly writer: Writer,
  ) {}

  /** It is enough to clear either half-call, which then releases the other. */
  async execute({ call, by }: ClearCall) {
    const { state, halves } = await this.queries.execute(new GetCall(call));
    const half = halves.find(({ phase }) => phase !== 'clearing');
    if (!half) {
      const why = state === 'transit' ? 'only passes through: clear it in the network of either party' : 'has ended';
      throw new Problem(409, `Call ${call} ${why}`);
    }
    return { call, position: positionOf(await this.writer.order(half.subscriber, by, { action: 'clearCall', call })) };
  }
}

@ApiTags('calls')
@Controller('v1/calls/:call/clear')
export class ClearCallRoute {
  constructor(private readonly commands: CommandBus) {}

  @Post()
  @HttpCode(200)
  @Allow('operator')
  @Answers('Clear a call towards both parties', cleared)
  clear(@CallName() call: string, @Caller() caller: Bearer) {
    return this.commands.execute(new ClearCall(call, caller.name));
  }
}
