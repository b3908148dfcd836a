import { Refusal } from '#core/engine';
import {
  callColumns,
  callRecords,
  callsCsv,
  EMERGENCY,
  type Filter,
  holdRecords,
  holdsCsv,
  longestOf,
} from '#log/audit';
import { isKnown, type Log, type Output } from '#log/audit';
import { counted } from '../counted.ts';
import type { FilterOptions } from './options.ts';
import { inJson, type OutOptions, report, warn, writeOut } from './output.ts';
import { Sources } from './sources.ts';

type Options = OutOptions & FilterOptions;

interface CallOptions {
  priority?: number | 'emergency';
  sort?: 'seconds' | 'seconds_held';
  limit?: number;
}

function jsonLines<Item>(records: AsyncIterable<Item[]>, json = (record: Item): unknown => record): Output {
  const output = { count: 0, chunks: chunks() };
  async function* chunks() {
    for await (const page of records) {
      output.count += page.length;
      yield page.map((record) => `${JSON.stringify(json(record))}\n`).join('');
    }
  }
  return output;
}

async function writeRecords<Item extends object>(
  options: Options,
  noun: string,
  read: (log: Log, filter: Filter) => AsyncIterable<Item[]>,
  csv: (records: AsyncIterable<Item[]>) => Output,
  json?: (record: Item) => object,
): Promise<void> {
  const sources = await Sources.read(options);
  const count = await sources.onLog('Replaying', async (log, filter) => {
    const records = read(log, options.at === undefined ? filter : { ...filter, since: filter.until });
    const output = options.json ? jsonLines(records, json) : csv(records);
    await writeOut(options, output.chunks);
    return output.count;
  });
  warn(sources.assurance);
  if (options.out === '-') return;
  report(
    options,
    { file: options.out, [`${noun}s`]: count, ...inJson(sources.assurance) },
    `Wrote ${counted(count, noun)} to ${options.out}.`,
  );
}

export const holds = (options: Options): Promise<void> => writeRecords(options, 'hold', holdRecords, holdsCsv);

export function calls(options: Options & CallOptions): Promise<void> {
  const { sort, limit } = options;
  const priority = options.priority === 'emergency' ? EMERGENCY : options.priority;
  async function* read(log: Log, filter: Filter) {
    const { call } = filter;
    if (call !== undefined && !(await isKnown(log, { call }))) {
      throw new Refusal(`Unknown call: the log has nothing of ${call}`, 'notFound');
    }
    const records = callRecords(log, { ...filter, priority });
    yield* sort ? longestOf(records, sort === 'seconds' ? sort : 'secondsHeld', limit) : records;
  }
  return writeRecords(options, 'call', read, callsCsv, callColumns);
}
