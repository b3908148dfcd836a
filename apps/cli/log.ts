import { type Command, Option } from 'commander';
import type { Config } from '#config';
import type { Database, LogStatus } from '#log/store';
import { configOption, readConfig } from './config-option.ts';
import { counted } from './counted.ts';
import { withProgress } from './progress.ts';
import { zoneOption } from './time-options.ts';
import { withDatabase } from './with-database.ts';

interface Options {
  config?: string;
  json?: boolean;
}

type BeforeOptions = Options & { before: string; zone?: string };

const SIZE = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

function size(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${SIZE.format(bytes / 1000 ** power)} ${['bytes', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

function describe({ first, last, since, packed, unpacked, base, projections }: LogStatus): string {
  return [
    last === 0 ? 'The log is empty.' : `The log runs from position ${first} to ${last}.`,
    ...(since ? [`Rows from before ${since} have expired.`] : []),
    `  packed:      ${counted(packed.rows, 'row')}, ${size(packed.bytes)}`,
    `  not packed:  ${counted(unpacked.rows, 'row')}, ${size(unpacked.bytes)}`,
    ...(base ? [`  base:        ${size(base.bytes)}`] : []),
    `  projections: ${size(projections.bytes)}`,
  ].join('\n');
}

async function report(database: Database, { json }: Options, done?: { text: string; json: object }): Promise<void> {
  const { logStatus } = await import('#log/store');
  const status = await logStatus(database.sql);
  if (json) console.log(JSON.stringify({ ...status, ...done?.json }));
  else console.log(done ? `${done.text}\n${describe(status)}` : describe(status));
}

async function giveRoomBack(database: Database): Promise<void> {
  const { compactTables } = await import('#log/store');
  for (const reason of await compactTables(database)) console.error(`Not all of the disk was given back: ${reason}.`);
}

async function timeBefore({ before, zone }: BeforeOptions, config: Config): Promise<number> {
  const { Times } = await import('./times.ts');
  return new Times(zone ?? config.timeZone).read('--before', before);
}

async function pack(options: BeforeOptions): Promise<void> {
  const config = await readConfig(options);
  const [{ packLog }, { lastOlder }] = await Promise.all([import('#log/store'), import('#log/entries')]);
  const before = await timeBefore(options, config);
  await withDatabase(config, async (database) => {
    const upTo = await lastOlder(database.sql, before);
    const rows = await withProgress('Packing', (onProgress) => packLog(database, upTo, { onProgress }));
    await giveRoomBack(database);
    await report(database, options, { text: `Packed ${counted(rows, 'row')}.`, json: { newlyPacked: rows } });
  });
}

async function expire(options: BeforeOptions & { yes?: boolean }): Promise<void> {
  const config = await readConfig(options);
  const before = await timeBefore(options, config);
  const { expireBefore } = await import('./expire.ts');
  await withDatabase(config, async (database) => {
    const { rows, parked, heldBack } = await expireBefore(database, before, options.yes);
    await giveRoomBack(database);
    await report(database, options, {
      text: `Deleted ${counted(rows, 'row')}.`,
      json: { expired: rows, parked, heldBack },
    });
  });
}

async function status(options: Options): Promise<void> {
  const config = await readConfig(options);
  const { describeUnacknowledged, overdue } = await import('#log/store');
  await withDatabase(config, async (database) => {
    const { keep } = config.log;
    const { by, heldBack } = keep === undefined ? { by: 0 } : await overdue(database, Date.now() - keep);
    if (by === 0) return report(database, options);
    const overdueSeconds = Math.ceil(by / 1000);
    const reason = heldBack ? ` ${describeUnacknowledged(heldBack)}.` : '';
    const text = `The oldest row is ${overdueSeconds} s older than log.keep.${reason}`;
    await report(database, options, { text, json: { overdueSeconds, heldBack } });
  });
}

export function logCommand(program: Command): void {
  const log = program.command('log').description("See the log's size, and make it smaller");
  const command = (name: string, description: string) =>
    log.command(name).description(description).addOption(configOption()).option('--json', 'print JSON');
  const before = () => new Option('--before <time>', 'the rows older than this, such as 7d or 2026-12-01');
  command('status', 'Show the first and last position, and the rows and bytes that are packed and not').action(status);
  command('pack', 'Compress older rows and give the disk back, while traffic runs')
    .addOption(before().makeOptionMandatory())
    .addOption(zoneOption())
    .action(pack);
  command('expire', 'Delete older rows for good and give the disk back, while traffic runs')
    .addOption(before().makeOptionMandatory())
    .addOption(zoneOption())
    .option('--yes', 'do not ask first; it asks only at a terminal')
    .action(expire);
}
