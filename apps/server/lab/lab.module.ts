import { Body, Controller, type DynamicModule, Get, HttpCode, Module, Param, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { DatabaseLog, explainRow, ladderOf } from '#log/audit';
import { ladder } from '../audit/get-ladder.ts';
import { explained } from '../audit/get-row.ts';
import { Allow } from '../http/access.ts';
import { Answers } from '../http/answers.ts';
import { PAGE_SIZE } from '../http/paging.ts';
import { period, wholeNumber, word } from '../http/parameters.ts';
import { Problem } from '../http/problem.ts';
import { Bench, benchState, benchTerminal, type Move, move } from './bench.ts';

const subject = z.strictObject({
  ...period,
  call: word.optional().describe('Any call, in place of the idle terminals'),
  limit: wholeNumber(1, PAGE_SIZE.largest).default(200).describe('The most rows to draw of each network: the latest'),
});

@ApiTags('lab')
@Allow('operator')
@Controller('v1/lab')
class LabRoutes {
  constructor(private readonly bench: Bench) {}

  @Get()
  @Answers("The lab's networks, and the terminals that a visitor may work", benchState)
  state() {
    return this.bench.state();
  }

  @Post('terminals/:id/moves')
  @HttpCode(202)
  @Answers("Work a terminal. The network's answer shows in its later state", benchTerminal, 202)
  work(@Param('id') id: string, @Body({ schema: move }) wanted: Move) {
    return this.bench.work(id, wanted);
  }

  @Get('ladder')
  @Answers("One ladder from every network's log", ladder)
  async ladder(@Query({ schema: subject }) { limit, ...filter }: z.infer<typeof subject>) {
    // A handset's name is its telephone number. Calls to it pass through that number's stream, so that is read too.
    const names = new Map(this.bench.state().terminals.map(({ subscriber, name }) => [subscriber, name]));
    const subscribers = [...new Set([...names].flat())];
    const logs = await Promise.all([...this.bench.databases().values()].map((each) => DatabaseLog.open(each)));
    const story = await ladderOf(logs, filter.call === undefined ? { ...filter, subscribers } : filter, limit);
    return { ...story, lanes: story.lanes.map((lane) => ({ ...lane, label: names.get(lane.id) ?? lane.label })) };
  }

  @Get('networks/:network/rows/:position')
  @Answers("One row of any network's log, with its PDUs explained", explained)
  async row(@Param('network') network: string, @Param('position', { schema: wholeNumber(1) }) position: number) {
    const database = this.bench.databases().get(network);
    const row = database && (await explainRow(await DatabaseLog.open(database), position));
    if (!row) throw new Problem(404, `The lab has no row ${position} of ${network}`);
    return row;
  }
}

/** Only `swmi lab` gives this to its nodes. */
@Module({})
export class LabModule {
  static of(bench: Bench): DynamicModule {
    return { module: LabModule, controllers: [LabRoutes], providers: [{ provide: Bench, useValue: bench }] };
  }
}
