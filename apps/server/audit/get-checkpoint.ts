import { applyDecorators, Controller, Get, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { Allow } from '../http/access.ts';
import { Checkpoints } from './checkpoints.ts';

const TEXT = 'text/plain; charset=utf-8';

const AnswersInText = (summary: string) =>
  applyDecorators(
    ApiOperation({ summary }),
    ApiResponse({ status: 200, description: summary, content: { [TEXT]: { schema: { type: 'string' } } } }),
  );

/** They need no token: whoever collects checkpoints is not to be given one that reads calls. */
@ApiTags('audit')
@Allow('anyone')
@Controller('v1/audit')
export class CheckpointRoutes {
  constructor(private readonly checkpoints: Checkpoints) {}

  @Get('checkpoint')
  @AnswersInText('The latest checkpoint, as a C2SP signed note')
  async checkpoint(@Res() reply: FastifyReply) {
    const text = await this.checkpoints.latest();
    await reply.type(TEXT).header('Cache-Control', 'no-store').send(text);
  }

  @Get('key')
  @AnswersInText('The public key that checks it, as a verifier key')
  async key(@Res() reply: FastifyReply) {
    const text = `${this.checkpoints.verifierKey()}\n`;
    await reply.type(TEXT).send(text);
  }
}
