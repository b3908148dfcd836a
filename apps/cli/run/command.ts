import { type Command, Option } from 'commander';
import { shipped } from '../installation.ts';
import type { RunOptions } from './options.ts';

const examples = () => `
Examples, with the stories that come with swmi:
  swmi run ${shipped('examples/hold.yaml')}
  swmi run --quiet --junit report.xml ${shipped('examples')}`;

export function runCommand(program: Command): void {
  const formats = ['text', 'mermaid', 'json'];
  program
    .command('run')
    .description('Play scenario files and print their ladders')
    .argument('[scenario...]', 'files, or folders of them')
    .addOption(new Option('--format <format>', 'of the ladders').choices(formats).default('text'))
    .addOption(new Option('--json', 'the same as --format json').implies({ format: 'json' }))
    .option('-e, --events', 'show the events that each message caused, with their clauses')
    .option('-q, --quiet', 'print a ladder only for a story that fails')
    .option('--junit <file>', 'write a JUnit report too')
    .option('--schema', 'print the JSON Schema of scenario files, for editors')
    .option(
      '-c, --config <file>',
      'play on this running deployment; once for each network',
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .option('--station <name>', 'with --config: the station token to connect with', 'scenario')
    .option('--settle <duration>', 'with --config: the silence after which a step is over', '200ms')
    .addHelpText('after', examples)
    .action(async (paths: string[], options: RunOptions) => (await import('./run.ts')).run(paths, options));
}
