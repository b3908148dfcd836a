import { mkdir, mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';
import { join } from 'node:path';
import { type Database, openDatabase } from '#log/store';
import { type Figure, lineOf, meets } from './figure.ts';
import { type Options, type Part, Rig } from './rig.ts';
import { watchSteal } from './steal.ts';

/** Beyond the time that a part is told to take. */
const PATIENCE_MINUTES = 90;

export interface PartReport {
  part: string;
  figures: (Figure & { met?: boolean })[];
  seconds: number;
  error?: string;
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
  say(`\n${name}`);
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
    for (const [name, part] of parts) {
      if (!interrupted) reports.push(await runPart(name, part, (rig = new Rig(options, cluster, folder)), say));
    }
    return { machine, sizes: options.sizes, parts: reports };
  } finally {
    await cluster?.close();
    await rm(folder, { recursive: true, force: true });
  }
}
