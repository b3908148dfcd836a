import { Argument, Command, InvalidArgumentError } from 'commander';
import { findCommit } from './build.ts';
import { audits } from './parts/audits.ts';
import { calls } from './parts/calls.ts';
import { history } from './parts/history.ts';
import { holds } from './parts/holds.ts';
import { fleetImport } from './parts/import.ts';
import { latency } from './parts/latency.ts';
import { migration } from './parts/migration.ts';
import { packing } from './parts/packing.ts';
import { proofs } from './parts/proofs.ts';
import { scale } from './parts/scale.ts';
import { soak } from './parts/soak.ts';
import { veteran } from './parts/veteran.ts';
import type { Options } from './rig.ts';
import { run } from './run.ts';
import { SIZES, type Sizes } from './sizes.ts';

const QUICK = { holds, latency, calls, migration };
const FULL = { ...QUICK, import: fleetImport, packing, veteran, proofs, history, scale };
const ALL = { ...FULL, audits, soak };
/** What `--against` runs by default. */
const COMPARED = { holds, latency, calls, audits };

function positive(text: string): number {
  const value = Number(text);
  if (value > 0 && Number.isFinite(value)) return value;
  throw new InvalidArgumentError('Expected a number above 0.');
}

const program = new Command('npm run bench --')
  .description('Measure the built server, and print each figure beside its target')
  .addArgument(new Argument('[parts...]', `by default ${Object.keys(QUICK).join(', ')}`).choices(Object.keys(ALL)))
  .option('--full', 'at full size, and by default every part but audits and soak, which scale includes')
  .option(
    '--against <commit>',
    `build that commit, and run both in turns; by default ${Object.keys(COMPARED).join(', ')}`,
  )
  .option('--json', 'print the report as JSON, and the table on stderr')
  .option('--no-emmett', 'neither install nor measure Emmett')
  .option('--no-audits', 'in scale, leave out the audits and the rebuild')
  .option('--dir <folder>', 'where the databases go: its disk is measured too', '.swmi')
  .option('--profile <folder>', 'have each server write a CPU profile there')
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2));
for (const [name, [meaning, quick, full]] of Object.entries(SIZES)) {
  const flag = name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
  program.option(`--${flag} <n>`, `${meaning} (${quick === full ? quick : `${quick}; ${full} with --full`})`, positive);
}

const flags = program.parse().opts<Omit<Options, 'sizes'> & Partial<Sizes> & { full?: true; json?: true }>();
const sizes = Object.fromEntries(
  Object.entries(SIZES).map(([name, [, quick, full]]) => [
    name,
    flags[name as keyof Sizes] ?? (flags.full ? full : quick),
  ]),
) as Sizes;
const names =
  program.args.length > 0 ? program.args : Object.keys(flags.against ? COMPARED : flags.full ? FULL : QUICK);
const against =
  flags.against && (await findCommit(flags.against).catch(({ message }: Error) => program.error(message)));
const parts = Object.entries(ALL).filter(([name]) => names.includes(name));

const report = await run(parts, { ...flags, against, sizes }, flags.json ? console.error : console.log);
const status = report.interrupted || report.parts.some(({ error }) => error) ? 1 : 0;
// A part that failed may have left a loop running.
process.stdout.write(flags.json ? `${JSON.stringify(report, null, 2)}\n` : '', () => process.exit(status));
