import { createReadStream } from 'node:fs';
import { unreadable } from '#config';
import { collect, mediaTypeOf, type Problem, problemText, TOO_LARGE } from '#fleet';
import { printable } from '#plain-text';
import type { ImportReport } from '../../server/subscribers/import-fleet.ts';
import { counted } from '../counted.ts';
import { type Progress, withProgress } from '../progress.ts';
import { Table } from '../table.ts';
import { UsageError } from '../usage-error.ts';
import { errorOf, linesOf, type ProblemDetails, problemIn, Unreachable } from './api-client.ts';
import type { Options } from './options.ts';
import { Session } from './session.ts';

type Line = ImportReport | ProblemDetails | { done: number; total: number };

async function readBytes(file: string): Promise<Buffer> {
  const bytes = await collect(file === '-' ? process.stdin : createReadStream(file)).catch((error: Error) => {
    throw new UsageError(`${file}: ${unreadable(error)}`);
  });
  if (!bytes) throw new UsageError(`${file}: ${TOO_LARGE}`);
  return bytes;
}

async function upload({ api, options }: Session, body: Buffer, progress: Progress): Promise<ImportReport> {
  const headers = { 'content-type': mediaTypeOf(body), accept: 'application/jsonl' };
  const { dryRun, merge, sheet }: Options = options;
  for await (const lines of linesOf(
    await api.open('POST', '/v1/subscribers/import', { query: { dryRun, merge, sheet }, headers, body }),
  )) {
    for (const line of lines.map((text) => JSON.parse(text) as Line)) {
      if ('detail' in line) throw errorOf(line);
      if ('new' in line) return line;
      progress(line.done, line.total);
    }
  }
  throw new Unreachable('the answer was cut off');
}

/** Lists each bad row, and returns the error to end with. */
function explain(error: unknown, file: string, { json, dryRun }: Options): unknown {
  if (error instanceof Unreachable && !dryRun) {
    return new Error(`${error.message}. Part of the fleet may be stored: run the import again`);
  }
  const { problems, count = 0 } = (problemIn(error) ?? {}) as { problems?: Problem[]; count?: number };
  if (!problems) return error;
  if (json) console.log(JSON.stringify({ problems, count }));
  console.error(problems.map((problem) => printable(`${file}: ${problemText(problem)}`)).join('\n'));
  const listed = count > problems.length ? `, of which the first ${problems.length} are listed` : '';
  return new UsageError(`nothing was imported: ${counted(count, 'problem')}${listed}`);
}

type Change = NonNullable<ImportReport['changes']>[number];

const termsOf = (change: Change) =>
  change.columns
    .map(({ column, from, to }) => `${column}: ${change.new ? '' : `${from ?? 'none'} -> `}${to ?? 'none'}`)
    .join(', ');

function printChanges({ changes = [], changedColumns = {}, ...report }: ImportReport): void {
  new Table<Change>({
    Line: ({ line }) => line,
    Subscriber: ({ subscriber }) => subscriber,
    'Would be': (change) => (change.new ? 'new' : 'changed'),
    How: termsOf,
  }).print(changes);
  const unlisted = report.new + report.changed - changes.length;
  if (unlisted > 0) console.log(`... and ${unlisted} more`);
  const tallies = Object.entries(changedColumns).map(([column, count]) => `${column} for ${count}`);
  if (report.changed > 1) console.log(`Would change ${tallies.join(', ')}`);
}

export async function importFleet(file: string, options: Options): Promise<void> {
  const bytes = await readBytes(file);
  const session = await Session.open(options, 'operator');
  const report = await withProgress('Importing', (progress) => upload(session, bytes, progress)).catch((error) => {
    throw explain(error, file, options);
  });
  const { dryRun, changed, unchanged, repeated, ignoredColumns, sheet } = report;
  if (sheet !== undefined) console.error(printable(`Read the sheet "${sheet}"`));
  if (ignoredColumns.length > 0) console.error(printable(`Columns that were not read: ${ignoredColumns.join(', ')}`));
  if (repeated > 0) console.error(`Passed over ${counted(repeated, 'repeated row')}`);
  const counts = `${counted(report.new + changed + unchanged, 'subscriber')}: ${report.new} new, ${changed} changed, ${unchanged} unchanged`;
  session.show(report, () => {
    if (dryRun) printChanges(report);
    console.log(dryRun ? `${counts} (a dry run: nothing was stored)` : counts);
  });
}
