import { type Command, Option } from 'commander';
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

const SIZE = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

function size(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(Math.max(bytes, 1)) / 3));
  return `${SIZE.format(bytes / 1000 ** power)} ${['bytes', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

function describe({ first, last, packed, unpacked, projections }: LogStatus): string {
  return [
    last === 0 ? 'The log is empty.' : `The log runs from position ${first} to ${last}.`,
    `  packed:      ${counted(packed.rows, 'row')}, ${size(packed.bytes)}`,
    `  not packed:  ${counted(unpacked.rows, 'row')}, ${size(unpacked.bytes)}`,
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

async function pack(options: Options & { before: string; zone?: string }): Promise<void> {
  const config = await readConfig(options);
  const [{ packLog }, { Times }] = await Promise.all([import('#log/store'), import('./times.ts')]);
  const before = new Times(options.zone ?? config.timeZone).read('--before', options.before);
  await withDatabase(config, async (database) => {
    const upTo = await database.log.positionAt(before - 1);
    const rows = await withProgress('Packing', (onProgress) => packLog(database, upTo, { onProgress }));
    await giveRoomBack(database);
    await report(database, options, { text: `Packed ${counted(rows, 'row')}.`, json: { newlyPacked: rows } });
  });
}

export function logCommand(program: Command): void {
  const log = program.command('log').description("See the log's size, and make it smaller");
  const command = (name: string, description: string) =>
    log.command(name).description(description).addOption(configOption()).option('--json', 'print JSON');
  const before = () => new Option('--before <time>', 'the rows older than this, such as 7d or 2026-12-01');
  command('status', 'Show the first and last position, and the rows and bytes that are packed and not').action(
    async (options: Options) => withDatabase(await readConfig(options), (database) => report(database, options)),
  );
  command('pack', 'Compress older rows and give the disk back, while traffic runs')
    .addOption(before().makeOptionMandatory())
    .addOption(zoneOption())
    .action(pack);
}
