import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { join } from 'node:path';
import { type Database, openDatabase } from '#log/store';
import { type Build, buildCommit, OURS } from './build.ts';
import { compare, type Compared, comparedLine } from './comparison.ts';
import { type Figure, lineOf, meets } from './figure.ts';
import { range } from './load.ts';
import { type Options, type Part, Rig } from './rig.ts';
import { watchSteal } from './steal.ts';

/** Beyond the time that a part is told to take. */
const PATIENCE_MINUTES = 90;

export interface PartReport {
  part: string;
  figures: (Figure & { met?: boolean })[];
  seconds: number;
  error?: string;
  /** With `--against`: whose turn it was. */
  build?: string;
}

async function describeMachine({ sql }: Database): Promise<string> {
  const [postgres] = await sql<{ version: string }[]>`select current_setting('server_version') as version`;
  return [
    `${availableParallelism()} cores of ${cpus()[0]?.model ?? 'an unknown processor'}`,
    `${Math.round(totalmem() / 2 ** 30)} GiB`,
    `${process.platform} ${process.arch}`,
    `Node ${process.versions.node}`,
    `PostgreSQL ${postgres?.version}`,
    `load average ${loadavg()[0]?.toFixed(1)} at the start`,
  ].join(', ');
}

async function runPart(name: string, part: Part, rig: Rig, say: (line: string) => void): Promise<PartReport> {
  const start = performance.now();
  const report: PartReport = { part: name, figures: [], seconds: 0 };
  const limit = PATIENCE_MINUTES * 60 + rig.sizes.soak + 10 * rig.sizes.seconds;
  const impatience = setTimeout(() => rig.fail(new Error(`It has not ended in ${limit} s`)), limit * 1000);
  if (rig.options.against !== undefined) report.build = rig.build.name;
  say(`\n${name}${report.build ? `, ${report.build}` : ''}`);
  const note = (figure: Figure) => {
    report.figures.push({ ...figure, met: meets(figure) });
    say(lineOf(figure));
  };
  try {
    const stolen = await watchSteal();
    const figures = part(rig);
    for (let next; !(next = await Promise.race([rig.failed, figures.next()])).done;) note(next.value);
    (await stolen()).forEach(note);
  } catch (error) {
    report.error = (error as Error).message;
    say(`  FAILED: ${report.error}`);
  }
  clearTimeout(impatience);
  await rig.end();
  return { ...report, seconds: Math.round((performance.now() - start) / 1000) };
}

/** Each goes first in every other round, so that a drift in the machine's speed favours neither. */
const turnsOf = (other: Build | undefined, rounds: number): Build[] =>
  other ? range(rounds).flatMap((round) => (round % 2 ? [OURS, other] : [other, OURS])) : [OURS];

/** Runs the parts one after another on one embedded PostgreSQL, and deletes it. A part that fails stops no other. */
export async function run(parts: [string, Part][], options: Options, say: (line: string) => void) {
  let rig: Rig | undefined;
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      interrupted = true;
      rig?.fail(new Error('Interrupted'));
    });
  }
  await mkdir(options.dir, { recursive: true });
  const folder = await mkdtemp(join(options.dir, 'bench-'));
  let cluster: Database | undefined;
  try {
    cluster = await openDatabase({ dataDir: folder });
    const machine = await describeMachine(cluster);
    say(machine);
    const reports: PartReport[] = [];
    const comparisons: { part: string; figures: Compared[] }[] = [];
    const other = options.against === undefined ? undefined : await buildCommit(options.against, folder);
    for (const [name, part] of parts) {
      const turns = turnsOf(other, options.sizes.rounds);
      for (const [turn, build] of turns.entries()) {
        if (interrupted) break;
        rig = new Rig({ ...options, emmett: options.emmett && turn === turns.indexOf(OURS) }, build, cluster, folder);
        reports.push(await runPart(name, part, rig, say));
      }
      if (!other) continue;
      const roundsOf = (build: Build) =>
        reports.filter((report) => report.part === name && report.build === build.name).map(({ figures }) => figures);
      const figures = compare(name, other.name, roundsOf(OURS), roundsOf(other));
      comparisons.push({ part: name, figures });
      say(
        [`\n${name}: how many times as good as ${other.name}, by the medians`, ...figures.map(comparedLine)].join('\n'),
      );
    }
    return {
      machine,
      sizes: options.sizes,
      parts: reports,
      against: other && { commit: other.name, comparisons },
      interrupted,
    };
  } finally {
    await cluster?.close();
    await rm(folder, { recursive: true, force: true });
  }
}
