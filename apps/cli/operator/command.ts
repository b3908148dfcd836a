import { type Command, Option } from 'commander';
import { fromZero } from '../numbers.ts';
import { withPeriod } from '../time-options.ts';
import { withApi, withArea, withCall, withKinds, withOrder, withPaging, withSubscriber } from './options.ts';

type Actions = typeof import('./actions.ts');
type Trait = (command: Command) => Command;

/** Declares a command that goes through the API. Its action is loaded when it runs. */
function declare(parent: Command, usage: string, description: string, action: keyof Actions, ...traits: Trait[]) {
  const command = parent.command(usage, { isDefault: usage === 'list' && parent.name() === 'parked' });
  for (const trait of [...traits, withApi]) trait(command);
  return command.description(description).action(async (...values: unknown[]) => {
    const run: (...values: never[]) => Promise<void> = (await import('./actions.ts'))[action];
    await run(...(values as never[]));
  });
}

const withMoment: Trait = (command) =>
  command.option('--at <time>', 'as it stood then, such as 14:03 or "10 minutes ago"');

function subscriberCommands(program: Command): void {
  const parent = program.command('subscribers').description('List, show, change and import subscribers');

  declare(
    parent,
    'list [search]',
    'List subscribers, or find them by ITSI, SSI, IMSI or telephone number',
    'listSubscribers',
    withArea,
    withPaging,
  )
    .addOption(new Option('--whereabouts <where>', 'only those who are').choices(['registered', 'away', 'detached']))
    .option('--holding', 'only those with a call on hold')
    .option('--at-limit', 'only those who may hold no more');

  declare(
    parent,
    'show <id>',
    "Show a subscriber's subscription, whereabouts, calls and timers",
    'showSubscriber',
    withMoment,
  ).addOption(new Option('--position <n>', 'as it stood after this row').argParser(fromZero).conflicts('at'));

  declare(parent, 'set <id>', 'Provision a subscriber, or change part of the subscription', 'setSubscriber')
    .option('--hold <yes|no>', 'whether hold is subscribed')
    .option('--max-held <n|none>', "TETRA: the most calls on hold; none for the network's default")
    .option('--msisdn <number>', 'GSM: the telephone number')
    .option('--call-waiting <yes|no>', 'GSM: whether call waiting is provisioned')
    .option('--call-waiting-active <groups|none>', 'GSM: the basic service groups for which it is active')
    .option('--forward-busy <number|none>', 'GSM: where calls go when the subscriber is busy')
    .option('--forward-no-reply <number|none>', 'GSM: where they go when there is no reply')
    .option('--forward-not-reachable <number|none>', 'GSM: where they go when the subscriber is not reachable');

  declare(parent, 'withdraw <id>', 'Withdraw a subscriber, and clear their calls', 'withdrawSubscriber');
  declare(
    parent,
    'events <id>',
    "List a subscriber's events",
    'subscriberEvents',
    withKinds,
    withPeriod,
    withOrder,
    withPaging,
  );
  declare(parent, 'import <file>', 'Provision a fleet from CSV or .xlsx; - reads standard input', 'importFleet')
    .option('--dry-run', 'check, and say who would change and how, but store nothing')
    .option('--merge', 'leave alone the columns that the file lacks')
    .option('--sheet <name>', "which of a workbook's sheets, if several hold a fleet");
}

function callCommands(program: Command): void {
  declare(program, 'held-calls', 'List the calls on hold, longest held first', 'heldCalls', withArea, withPaging);
  declare(program, 'holders <party>', 'Show who has a party on hold', 'holders');
  declare(
    program,
    'calls [call]',
    'List calls, newest first, or show one',
    'calls',
    withSubscriber,
    withPeriod,
    withPaging,
  )
    .option('--live', 'only those that have not ended')
    .option('--begun', 'only those that began in the period, not all that overlap it');
  declare(
    program,
    'load',
    'Show the most calls that were held and active at once',
    'load',
    withArea,
    withPeriod,
  ).addOption(new Option('--step <step>', 'in each').choices(['minute', 'hour', 'day']).default('minute'));
  declare(program, 'clear <call>', 'Clear a call towards both parties', 'clear');
}

function networkCommands(program: Command): void {
  declare(program, 'status', 'Show the network at a glance', 'status');
  declare(program, 'reload', 'Have the running node read its configuration again', 'reload');
  declare(program, 'areas', 'Show the use of identifiers and channels in each area', 'areas');
  declare(
    program,
    'identifiers [identifier]',
    'List the call identifiers in use, or show who had one',
    'identifiers',
    withArea,
    withMoment,
    withPaging,
  );
  declare(
    program,
    'timers',
    'List the running timers, the next to expire first',
    'timers',
    withSubscriber,
    withArea,
    withPaging,
  ).option('--name <timer>', 'only this timer, such as held');
  declare(program, 'peers', 'Show each peer and its backlog', 'peers');

  const parked = program
    .command('parked')
    .description('List, retry and discard what came from peers and was not taken');
  declare(parked, 'list', 'List what is parked, newest first', 'listParked', withPaging);
  declare(parked, 'retry <id>', 'Take it in again', 'retryParked');
  declare(parked, 'discard <id>', 'Take it off the list', 'discardParked');
}

function eventCommands(program: Command): void {
  declare(
    program,
    'events',
    "List the network's events",
    'events',
    withSubscriber,
    withCall,
    withKinds,
    withPeriod,
    withOrder,
    withPaging,
  );
  declare(
    program,
    'migrations',
    'List who came from another network or went to one',
    'migrations',
    withSubscriber,
    withPeriod,
    withOrder,
    withPaging,
  );
  declare(
    program,
    'counts',
    'Count events by type and reason; by default, of the last hour',
    'counts',
    withKinds,
    withPeriod,
    withPaging,
  )
    .addOption(new Option('--step <step>', 'count by').choices(['minute', 'hour', 'day', 'total']).default('total'))
    .option('--refusals', 'only refusals');
  declare(
    program,
    'follow',
    'Print events as they happen, through restarts and without gaps',
    'follow',
    withSubscriber,
    withCall,
    withKinds,
  ).option('--after <position>', 'start after this row; 0 for the whole log', fromZero);
}

export function operatorCommands(program: Command): void {
  program.commandsGroup('Ask or order a running deployment:');
  for (const register of [subscriberCommands, callCommands, networkCommands, eventCommands]) register(program);
}
