import type { Command } from 'commander';
import type { Rules } from '#core/engine';
import type { Database, Difference, ReplayOptions } from '#log/store';
import { configOption, readConfig } from './config-option.ts';
import { withProgress } from './progress.ts';
import { withDatabase } from './with-database.ts';

interface Options {
  config?: string;
  json?: boolean;
}

async function replaying<T>(
  options: Options,
  title: string,
  work: (database: Database, rules: Rules, options: ReplayOptions) => Promise<T>,
): Promise<T> {
  const config = await readConfig(options);
  const { networkKinds } = await import('#core/networks');
  return withDatabase(config, async (database) => {
    const { kind } = (await database.log.settings()) ?? config;
    return withProgress(title, (onProgress) => work(database, networkKinds[kind].rules, { onProgress }));
  });
}

async function rebuild(options: Options): Promise<void> {
  const { rebuildProjections } = await import('#log/store');
  const position = await replaying(options, 'Rebuilding', rebuildProjections);
  console.log(options.json ? JSON.stringify({ position }) : `Rebuilt the projections, up to position ${position}.`);
}

function describe({ table, problem, rows, example }: Difference): string {
  if (problem === 'no table') return `${table}: the table is missing`;
  return `${table}: ${rows === 1 ? `1 row is ${problem}:` : `${rows} rows are ${problem}, such as`} ${example}`;
}

async function check(options: Options): Promise<void> {
  const { checkProjections } = await import('#log/store');
  const { position, differences } = await replaying(options, 'Checking', checkProjections);
  if (options.json) console.log(JSON.stringify({ position, differences }));
  else if (differences.length === 0) console.log(`The projections match the log, at position ${position}.`);
  else console.log(differences.map(describe).join('\n'));
  if (differences.length > 0) {
    throw new Error(`The projections differ from the log at position ${position}: run "swmi projections rebuild"`);
  }
}

export function projectionsCommand(program: Command): void {
  const projections = program
    .command('projections')
    .description('Check or rebuild the tables that follow from the log');
  const command = (name: string, description: string) =>
    projections.command(name).description(description).addOption(configOption()).option('--json', 'print JSON');
  command('check', 'Compare every projection with a replay of the log; exit 1 if they differ').action(check);
  command('rebuild', 'Build every projection anew from the log, while traffic runs').action(rebuild);
}
