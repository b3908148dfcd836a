import { type Command, Option } from 'commander';
import { priority, wholeNumber } from '../numbers.ts';
import { zoneOption } from '../time-options.ts';
import {
  asRecords,
  htmlOption,
  outOption,
  withRange,
  withSeal,
  withSource,
  withSubject,
  withTrust,
} from './options.ts';
import { proofCommands } from './proof-commands.ts';

type Actions = typeof import('./actions.ts');

const run =
  <Options>(pick: (actions: Actions) => (options: Options) => Promise<void>) =>
  async (options: Options, command: Command): Promise<void> => {
    // `--file` on the command line wins over `SWMI_CONFIG` in the environment.
    if (
      command.getOptionValueSource('config') === 'env' &&
      command.getOptionValue('file') &&
      command.name() !== 'restore'
    ) {
      command.setOptionValue('config', undefined);
    }
    await pick(await import('./actions.ts'))(options);
  };

export function auditCommand(program: Command): void {
  const audit = program.command('audit').description('Export, verify and replay the event log');
  const subcommand = (name: string, description: string, file?: string) =>
    withSource(audit.command(name).description(description), file);
  // What shows rows can first hold them against a signature.
  const showing = (name: string, description: string, file?: string) => withTrust(subcommand(name, description, file));

  withRange(subcommand('export', 'Write the log as JSON Lines, one row a line'))
    .option('--type <type...>', 'only events of these types, such as CallHeld')
    .addOption(outOption('the export'))
    .action(run((actions) => actions.exportRows));

  withTrust(
    subcommand(
      'verify',
      'Exit with 0 if a log is whole or a proof holds, else with 1 and the cause',
      'an export or a proof',
    ),
  )
    .addOption(htmlOption())
    .addOption(zoneOption())
    .action(run((actions) => actions.verifyLog));

  audit
    .command('keygen')
    .description('Make an Ed25519 key pair for seals, checkpoints and proofs')
    .requiredOption('-o, --out <file>', 'the private key; the public one goes into <file>.pub')
    .option('--json', 'print the result as JSON')
    .action(run((actions) => actions.keygen));

  subcommand('seal', 'Verify the log, and sign its last position and hash')
    .requiredOption('--key <file>', 'the private key')
    .addOption(outOption('the seal'))
    .action(run((actions) => actions.seal));

  proofCommands(audit);

  withSeal(subcommand('restore', "Load a full export into the configuration's empty database", 'the export')).action(
    run((actions) => actions.restore),
  );

  withSubject(
    showing(
      'replay',
      'Show a subscriber, a call or the network as it stood, and the ladder that led there',
      'an export or a proof; repeat it, or add --config, to merge networks',
    ),
  )
    .addOption(new Option('--at <time>', 'replay up to this time').conflicts('position'))
    .option('--position <n>', 'replay up to this row', wholeNumber)
    .option(
      '-n, --limit <n>',
      "draw the last n rows of each log (default: 200, or 20 of a whole network's)",
      wholeNumber,
    )
    .addOption(new Option('--mermaid', 'print only the ladder, as a Mermaid diagram').conflicts('json'))
    .addOption(htmlOption().conflicts(['json', 'mermaid']))
    .action(run((actions) => actions.replay));

  subcommand('decide-again', "Run the stored inputs through today's rules; exit with 1 if a decision differs")
    .option('--all', "print every difference from an earlier release's rules, not just the first three of a kind")
    .action(run((actions) => actions.decideAgain));

  withRange(showing('pcap', 'Write the air messages of a subscriber or a call for Wireshark', 'an export or a proof'))
    .addOption(outOption('the capture'))
    .action(run((actions) => actions.pcap));

  asRecords(showing('holds', 'Write who held whom, from when to when, and how it ended, as CSV'), 'holds').action(
    run((actions) => actions.holds),
  );

  asRecords(showing('calls', 'Write who called whom, when it was answered, held and ended, as CSV'), 'calls')
    .option('--priority <n|emergency>', 'only calls of this priority, 0 to 15; emergency is 15', priority)
    .addOption(new Option('--sort <column>', 'the longest first').choices(['seconds', 'seconds_held']))
    .addOption(
      new Option('-n, --limit <n>', 'only the n longest; by seconds_held, unless --sort says otherwise')
        .argParser(wholeNumber)
        .implies({ sort: 'seconds_held' }),
    )
    .action(run((actions) => actions.calls));
}
