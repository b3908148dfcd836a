import { type Command, Option } from 'commander';
import { configOption } from '../config-option.ts';
import { fromZero, wholeNumber } from '../numbers.ts';
import { type PeriodOptions, zoneOption } from '../time-options.ts';

export interface ApiOptions {
  config?: string;
  url?: string;
  as?: string;
  zone?: string;
  json?: boolean;
}

export interface ListOptions {
  limit?: number;
  all?: boolean;
}

/** The options of all the commands that ask something. Each command declares only some of them. */
export interface Options extends ApiOptions, ListOptions, PeriodOptions {
  area?: number;
  subscriber?: string;
  call?: string;
  type?: string[];
  reason?: string;
  at?: string;
  position?: number;
  after?: number;
  name?: string;
  step?: string;
  whereabouts?: string;
  holding?: true;
  atLimit?: true;
  live?: true;
  begun?: true;
  refusals?: true;
  oldest?: true;
  dryRun?: true;
  merge?: true;
  sheet?: string;
}

/** `--config` or `--url` on the command line wins over the other one in the environment. */
export function typedWayFirst(command: Command): void {
  const [config, url] = [command.getOptionValueSource('config'), command.getOptionValueSource('url')];
  if (config === 'cli' && url === 'env') command.setOptionValue('url', undefined);
  if (config === 'env' && url === 'cli') command.setOptionValue('config', undefined);
}

export const withApi = (command: Command): Command =>
  command
    .addOption(configOption())
    .addOption(new Option('--url <url>', 'a node to ask; without --config, the token is in SWMI_TOKEN').env('SWMI_URL'))
    .option('--as <name>', "which of the configuration's tokens to use")
    .option('--json', 'print JSON')
    .addOption(zoneOption())
    .hook('preAction', typedWayFirst);

export const withArea = (command: Command): Command =>
  command.option('--area <id>', 'only this location area', fromZero);

export const withSubscriber = (command: Command): Command =>
  command.option('--subscriber <id>', 'only this subscriber');

export const withKinds = (command: Command): Command =>
  command
    .option('--type <type...>', 'only events of these types, such as CallHeld')
    .option('--reason <reason>', 'only events with this reason');

export const withCall = (command: Command): Command => command.option('--call <name>', 'only this call');

export const withOrder = (command: Command): Command => command.option('--oldest', 'the oldest first, not the newest');

export const withPaging = (command: Command): Command =>
  command
    .option('-n, --limit <n>', 'the most to list', wholeNumber, 100)
    .addOption(new Option('--all', 'list them all').conflicts('limit'));
