import { type Command, Option } from 'commander';
import { configOption } from '../config-option.ts';
import { withPeriod, zoneOption } from '../time-options.ts';
import { checkpointOption, outOption } from './options.ts';

type Actions = typeof import('./proofs.ts');

const run =
  <Options>(pick: (actions: Actions) => (options: Options) => Promise<void>) =>
  async (options: Options): Promise<void> =>
    pick(await import('./proofs.ts'))(options);

export function proofCommands(audit: Command): void {
  const subcommand = (name: string, description: string) =>
    audit.command(name).description(description).addOption(configOption()).option('--json', 'print the result as JSON');
  const signing = (name: string, description: string, what: string) =>
    subcommand(name, description)
      .option('--key <file>', "the private key (default: the configuration's audit.key)")
      .addOption(outOption(what));

  signing('checkpoint', "Sign the size and root of the log's Merkle tree", 'the checkpoint').action(
    run((actions) => actions.checkpoint),
  );

  withPeriod(signing('prove', 'Write the rows of one subscriber or one call, with proof, and no other', 'the proof'))
    .addOption(zoneOption())
    .addOption(new Option('--subscriber <id>', "this subscriber's rows").conflicts('call'))
    .option('--call <name>', 'the rows that name this call, such as 204-1337.1042')
    .addOption(checkpointOption('also prove that the log extends this earlier checkpoint'))
    .action(run((actions) => actions.proveRows));

  subcommand('verifier-key', "Print a public key in the form that transparency logs' tools take")
    .requiredOption('--public-key <file>', 'in PEM')
    .addOption(new Option('--network <id>', 'whose checkpoints it checks, in place of a configuration'))
    .action(run((actions) => actions.printVerifierKey));

  subcommand('rebuild-tree', "Work the log's Merkle tree out again from its rows").action(
    run((actions) => actions.rebuildTree),
  );
}
