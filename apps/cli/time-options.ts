// This is a separate file from `Times`, so that declaring a command does not load the date library.
import { Option } from 'commander';

export const sinceOption = (): Option =>
  new Option('--since <time>', 'from this time, such as 14:03, "yesterday 14:03" or "10 minutes ago"');

export const untilOption = (): Option => new Option('--until <time>', 'up to this time');

export const zoneOption = (): Option =>
  new Option('--zone <zone>', "of times without one (default: the configuration's timeZone, else this machine's)");
