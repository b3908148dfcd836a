import { Controller, HttpCode, Module, Post } from '@nestjs/common';
import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Allow, type Bearer, Caller, RELOAD_PATH } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Follower } from './follower.ts';
import { type Reloaded, Reloader } from './reloader.ts';

const reloaded: z.ZodType<Reloaded> = z.object({
  file: z.string().describe('What the node has read'),
  node: z.enum(['writer', 'standby']),
  changes: z.array(
    z.object({
      key: z.string().describe('Such as `timers.held` or `tokens[site-1].token`'),
      how: z.enum(['added', 'removed', 'changed', 'reordered']),
    }),
  ),
  position: z.int().nullable().describe('Of the event. None on a standby, or if nothing has changed'),
});

class Reload extends Command<Reloaded> {
  constructor(readonly by: string) {
    super();
  }
}

@CommandHandler(Reload)
class ReloadHandler implements ICommandHandler<Reload> {
  constructor(private readonly reloader: Reloader) {}

  execute({ by }: Reload) {
    return this.reloader.reload(by);
  }
}

@ApiTags('network')
@Controller()
class ReloadRoute {
  constructor(private readonly commands: CommandBus) {}

  @Post(RELOAD_PATH)
  @HttpCode(200)
  @Allow('operator')
  @Answers('Have this node read its configuration file again', reloaded)
  reload(@Caller() caller: Bearer) {
    return this.commands.execute(new Reload(caller.name));
  }
}

@Module({ controllers: [ReloadRoute], providers: [Reloader, Follower, ReloadHandler] })
export class ReloadModule {}
