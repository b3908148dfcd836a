// This is a separate file from `Times`, so that declaring a command does not load the date library.
import { type Command, Option } from 'commander';

export interface PeriodOptions {
  since?: string;
  until?: string;
  on?: string;
}

export const sinceOption = (): Option =>
  new Option('--since <time>', 'from this time, such as 14:03, "monday 14:03", 7d or "last week"');

export const untilOption = (): Option => new Option('--until <time>', 'up to this time; a date alone is its 00:00');

export const onOption = (): Option =>
  new Option('--on <date>', 'this whole day, such as 19/12/2026 or yesterday; or "last week"').conflicts([
    'since',
    'until',
    'at',
  ]);

/** `Times.period` reads these options. */
export const withPeriod = (command: Command): Command =>
  command.addOption(sinceOption()).addOption(untilOption()).addOption(onOption());

export const zoneOption = (): Option =>
  new Option('--zone <zone>', "of times without one (default: the configuration's timeZone, else this machine's)");
