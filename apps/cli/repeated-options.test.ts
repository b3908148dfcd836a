import { Command } from 'commander';
import { commands } from './commands.ts';
import { refuseDroppedOptions } from './repeated-options.ts';

jest.mock('./installation.ts', () => ({ version: '0', shipped: (path) => path }));

function program(...registers) {
  const root = new Command('swmi').exitOverride().configureOutput({ writeErr: () => undefined });
  for (const register of registers) register(root);
  refuseDroppedOptions(root);
  return root;
}

const below = (command) => command.commands.flatMap((child) => [child, ...below(child)]);

test('no option of any command drops the first of two values', () => {
  const outcomes = below(program(...commands)).flatMap((command) =>
    command.options
      .filter((option) => option.required || option.optional)
      .map((option) => {
        const values = option.argChoices ?? (/host:port/i.test(option.flags) ? ['a:1', 'a:2'] : ['1', '2']);
        try {
          command.parseOptions([option.long, values[0], `${option.long}=${values[1]}`]);
        } catch (error) {
          return error.message.endsWith('was given more than once, and takes one value') ? 'refused' : error.message;
        }
        return command.getOptionValue(option.attributeName())?.length === 2 ? 'honoured' : `${option.long} dropped`;
      }),
  );
  expect(new Set(outcomes)).toEqual(new Set(['refused', 'honoured']));
});

test('the same value twice is one value, and a list that is replaced is not taken for one that grew', () => {
  const parse = (...args) =>
    program((root) => root.option('-l, --list <list>', '', (text) => text.split(',')).option('--flag'))
      .parse(args, { from: 'user' })
      .opts();
  expect(parse('-l', 'a', '--flag', '--list=a', '--flag')).toEqual({ list: ['a'], flag: true });
  expect(() => parse('-la', '--list', 'b,c')).toThrow('more than once');
});
