import { Readable } from 'node:stream';
import { Controller, Post, Query as QueryString, Req, Res } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody, ApiConsumes, ApiTags } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { collect, CSV, TOO_LARGE, XLSX } from '#fleet';
import { Deployment } from '../deployment.ts';
import { Allow, type Bearer, Caller } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { Problem } from '../http/problem.ts';
import { problemOf } from '../http/problem-filter.ts';
import { ImportFleet, type ImportOptions, importOptions, importReport } from './import-fleet.ts';

const JSON_LINES = 'application/jsonl';

/** A CSV or .xlsx body is still a stream here, so it is read only for a caller who may import. */
async function fileOf({ body }: FastifyRequest): Promise<Buffer> {
  if (!(body instanceof Readable)) return Buffer.isBuffer(body) ? body : Buffer.alloc(0);
  const file = await collect(body.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>).catch(() => {
    throw new Problem(400, 'Nothing was imported: the file did not arrive whole');
  });
  if (file) return file;
  body.resume();
  throw new Problem(413, `Nothing was imported: ${TOO_LARGE}`);
}

@ApiTags('subscribers')
@Controller('v1/subscribers/import')
export class ImportRoute {
  constructor(
    private readonly commands: CommandBus,
    private readonly deployment: Deployment,
  ) {}

  /** For `Accept: application/jsonl`, lines of progress come first, and the last line is the report or the problem. */
  @Post()
  @Allow('operator')
  @Answers(
    'Provision a fleet from CSV or .xlsx. If any row is bad, 422 lists the `problems` and nothing is stored',
    importReport,
  )
  @ApiConsumes(CSV, XLSX)
  @ApiBody({ schema: { type: 'string', format: 'binary' } })
  async import(
    @QueryString({ schema: importOptions }) options: ImportOptions,
    @Caller() caller: Bearer,
    @Req() request: FastifyRequest,
    @Res() reply: FastifyReply,
  ): Promise<void> {
    let lines: Readable | undefined;
    const progress = (done: number, total: number) => {
      if (!request.headers.accept?.includes(JSON_LINES)) return;
      if (!lines)
        void reply
          .status(200)
          .type(JSON_LINES)
          .send((lines = new Readable({ read() {} })));
      lines.push(`${JSON.stringify({ done, total })}\n`);
    };
    try {
      const report = await this.commands.execute(
        new ImportFleet(() => fileOf(request), caller.name, options, progress),
      );
      if (lines) lines.push(`${JSON.stringify(report)}\n`);
      else void reply.status(200).send(report);
    } catch (error) {
      if (!lines) throw error;
      lines.push(`${problemOf(error, this.deployment.logger).body}\n`);
    }
    lines?.push(null);
  }
}
