import { type Command, Option } from 'commander';
import { configOption } from '../config-option.ts';
import { wholeNumber } from '../numbers.ts';
import { onOption, type PeriodOptions, sinceOption, untilOption, zoneOption } from '../time-options.ts';

export interface SourceOptions {
  config?: string;
  file?: string[];
  zone?: string;
  json?: boolean;
}

export interface FilterOptions extends PeriodOptions {
  subscriber?: string[];
  call?: string;
  at?: string;
  fromPosition?: number;
  toPosition?: number;
  position?: number;
}

export interface SealOptions {
  seal?: string;
  publicKey?: string;
}

export interface TrustOptions extends SealOptions {
  checkpoint?: string[];
}

export interface PageOptions extends SourceOptions {
  html?: string | true;
}

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export const withSource = (command: Command, file = 'an export, in place of the database'): Command =>
  command
    .addOption(configOption())
    .option('-f, --file <log.jsonl>', file, collect)
    .option('--json', 'print the result as JSON');

export const withSubject = (command: Command): Command =>
  command
    .option('--subscriber <id>', 'only this subscriber; may be repeated', collect)
    .option('--call <name>', 'only this call, by its name, such as 204-1337.1042')
    .addOption(sinceOption())
    .addOption(onOption())
    .addOption(zoneOption());

export const withRange = (command: Command): Command =>
  withSubject(command)
    .addOption(untilOption())
    .option('--from-position <n>', 'from this row', wholeNumber)
    .option('--to-position <n>', 'up to this row', wholeNumber);

export const asRecords = (command: Command, what: string): Command =>
  withSubject(command)
    .addOption(untilOption())
    .addOption(new Option('--at <time>', `only the ${what} of this instant`).conflicts(['since', 'until']))
    .option('-o, --out <file>', 'the CSV file, or with --json the JSON Lines', '-');

export const withSeal = (command: Command): Command =>
  command
    .option('--seal <seal.json>', 'also hold the log against this seal')
    .option('--public-key <file>', 'of whoever signed');

export const checkpointOption = (use: string): Option =>
  new Option('--checkpoint <file>', `${use}; may be repeated`).argParser(collect);

export const withTrust = (command: Command): Command =>
  withSeal(command).addOption(checkpointOption('also hold it against this earlier checkpoint'));

export const outOption = (what: string): Option =>
  new Option('-o, --out <file>', `${what}; - for standard output`).makeOptionMandatory();

export const htmlOption = (): Option =>
  new Option(
    '--html [file]',
    'write one page with the verdict, the holds and the ladder (default: to standard output)',
  );
