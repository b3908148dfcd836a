import { Body, Controller, Put } from '@nestjs/common';
import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { readNewSubscriber } from '#core/networks';
import { Deployment } from '../deployment.ts';
import { Allow, type Bearer, Caller } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { SubscriberId } from '../http/parameters.ts';
import { json, valid } from '../http/validation.ts';
import { Writer } from '../writer/writer.ts';

const provisioned = z.looseObject({ subscriber: z.string() }).describe('With the keys of the subscription');

/** The same subscription again changes nothing. */
export class Provision extends Command<z.infer<typeof provisioned>> {
  constructor(
    readonly subscriber: string,
    readonly subscription: unknown,
    readonly by: string,
  ) {
    super();
  }
}

@CommandHandler(Provision)
export class ProvisionHandler implements ICommandHandler<Provision> {
  constructor(
    private readonly deployment: Deployment,
    private readonly writer: Writer,
  ) {}

  async execute({ subscriber: id, subscription: body, by }: Provision) {
    const subscriber = readNewSubscriber(id, this.deployment.settings);
    const subscription = valid(this.deployment.kind.subscription, body);
    await this.writer.order(subscriber, by, { action: 'provision', subscription });
    return { subscriber, ...subscription };
  }
}

@ApiTags('subscribers')
@Controller('v1/subscribers/:id')
export class ProvisionRoute {
  constructor(private readonly commands: CommandBus) {}

  @Put()
  @Allow('operator')
  @Answers('Provision a subscriber, or replace the subscription', provisioned)
  @ApiBody({ schema: { $ref: '#/components/schemas/Subscription' } })
  provision(@SubscriberId() id: string, @Body() body: unknown, @Caller() caller: Bearer) {
    return this.commands.execute(new Provision(id, json(body), caller.name));
  }
}
