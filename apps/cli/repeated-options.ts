import type { Command, Option } from 'commander';

const isExtended = (earlier: unknown, now: unknown) =>
  Array.isArray(earlier) &&
  Array.isArray(now) &&
  now.length > earlier.length &&
  earlier.every((item, index) => item === now[index]);

function watch(command: Command, option: Option): void {
  let earlier: { text: unknown; value: unknown } | undefined;
  // Commander's own listener has run by now, so the value shows whether the earlier one was kept.
  command.on(`option:${option.name()}`, (text: unknown) => {
    const value: unknown = command.getOptionValue(option.attributeName());
    if (earlier && text !== earlier.text && !isExtended(earlier.value, value)) {
      command.error(`error: option '${option.flags}' was given more than once, and takes one value`);
    }
    earlier = { text, value: Array.isArray(value) ? [...(value as unknown[])] : value };
  });
}

/** Commander keeps the last value of a repeated option. This refuses that, in a command and all below it. */
export function refuseDroppedOptions(command: Command): void {
  for (const option of command.options) watch(command, option);
  command.commands.forEach(refuseDroppedOptions);
}
