import { callRecords, callsCsv, EMERGENCY, type Filter, holdRecords, holdsCsv, longestOf } from '#log/audit';
import type { Log, Output } from '#log/audit';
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

function jsonLines(records: AsyncIterable<object[]>): Output {
  const output = { count: 0, chunks: chunks() };
  async function* chunks() {
    for await (const page of records) {
      output.count += page.length;
      yield page.map((record) => `${JSON.stringify(record)}\n`).join('');
    }
  }
  return output;
}

async function writeRecords<Item extends object>(
  options: Options,
  noun: string,
  read: (log: Log, filter: Filter) => AsyncIterable<Item[]>,
  csv: (records: AsyncIterable<Item[]>) => Output,
): Promise<void> {
  const sources = await Sources.read(options);
  const count = await sources.onLog('Replaying', async (log, filter) => {
    const records = read(log, options.at === undefined ? filter : { ...filter, since: filter.until });
    const output = options.json ? jsonLines(records) : csv(records);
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
  const read = (log: Log, filter: Filter) => {
    const records = callRecords(log, { ...filter, priority });
    return sort ? longestOf(records, sort === 'seconds' ? sort : 'secondsHeld', limit) : records;
  };
  return writeRecords(options, 'call', read, callsCsv);
}
