import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { WEATHERS } from './faults.ts';
import { Reach } from './reach.ts';
import { explain } from './shrink.ts';
import { hasRestores, replay, simulate, weatherOf } from './simulate.ts';
import { readStory } from './story.ts';

function count(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('Expected a whole number.');
  return Number(text);
}

const command = new Command('npm run simulate --')
  .description('Runs one seed after another, until it has done the steps or has run out of time.')
  .argument('[stories...]', 'instead, check these stories, which an earlier run wrote')
  .option('--seed <number>', 'the first seed', count, 0)
  .option('--steps <number>', 'how many steps are enough; 1 runs just the first seed', count, 1_000_000)
  .option('--minutes <number>', 'start no seed after this long', count, 60)
  .addOption(new Option('--weather <names...>', 'skip the seeds of any other weather').choices(Object.keys(WEATHERS)))
  .option('--restores', 'skip the seeds in which no backup is restored')
  .option('--ignore <pattern>', 'go on past failures whose message matches', (text) => new RegExp(text))
  .option('--shrink <number>', 'write a short story for so many kinds of failure, the commonest first', count, 1)
  .option('--out <folder>', 'where those stories go', '.')
  .exitOverride(({ exitCode }) => process.exit(exitCode && 2))
  .parse();
const options = command.opts();
const { ignore } = options;

async function checkStories(files: string[]): Promise<void> {
  for (const file of files) {
    const { violation } = await replay(...readStory(await readFile(file, 'utf8')), { ignore });
    console.log(`${file}: ${violation?.message ?? 'passes'}`);
    if (violation) process.exitCode = 1;
  }
}

function progress(nextSeed: number, { steps }: Reach): string {
  const { user, system } = process.cpuUsage();
  return `Seeds ${options.seed} to ${nextSeed - 1}: ${steps} steps in ${Math.round((user + system) / 1e6)} s of CPU`;
}

/** Returns the seeds that fail, by the check and the way in which they do. */
async function runSeeds(): Promise<Map<string, number[]>> {
  const reach = new Reach();
  const deadline = Date.now() + options.minutes * 60_000;
  const failures = new Map<string, number[]>();
  let seed = options.seed;
  do {
    while (options.weather?.includes(weatherOf(seed)) === false || (options.restores && !hasRestores(seed))) seed++;
    const { run, violation } = await simulate(seed, { ignore, onRow: reach.onRow });
    reach.add(run);
    const kind = violation && `${violation.check}: ${violation.how}`;
    if (kind) console.error(`Seed ${seed} fails: ${kind}`);
    if (kind) failures.set(kind, [...(failures.get(kind) ?? []), seed]);
    seed++;
    if (reach.counts.runs % 100 === 0) console.error(`${progress(seed, reach)}, ${failures.size} kinds of failure`);
  } while (reach.steps < options.steps && Date.now() < deadline);

  console.log(progress(seed, reach));
  console.table({ ...reach.counts, ...reach.situations });
  console.log(`Events never recorded: ${reach.unreached.join('; ') || 'none'}`);
  return failures;
}

async function report(failures: Map<string, number[]>): Promise<void> {
  const kinds = [...failures].sort(([, a], [, b]) => b.length - a.length);
  for (const [kind, seeds] of kinds) {
    console.log(`${String(seeds.length).padStart(5)} x ${kind} (seeds ${seeds.slice(0, 5).join(', ')})`);
    process.exitCode = 1;
  }
  for (const [, [seed]] of kinds.slice(0, options.shrink)) {
    const file = join(options.out, `seed-${seed}.yaml`);
    const story = await explain(seed, await simulate(seed, { ignore }), { ignore });
    await mkdir(options.out, { recursive: true });
    await writeFile(file, story);
    console.log(`\n${story}\nTo see it: npx swmi run ${file}`);
  }
}

await (command.args.length > 0 ? checkStories(command.args) : report(await runSeeds()));
