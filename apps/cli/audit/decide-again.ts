import { once } from 'node:events';
import { RELEASE } from '#core/engine';
import { decideLogAgain, type Difference, type DifferenceGroup, DifferenceGroups } from '#log/audit';
import { type Verdict, verify } from '#log/audit';
import { printable } from '#plain-text';
import { counted } from '../counted.ts';
import type { SourceOptions } from './options.ts';
import { inJson, warningOf } from './output.ts';
import { Sources } from './sources.ts';

/** How many of a kind are shown, of the differences from an earlier release's rules. */
const EXAMPLES = 3;

interface Findings {
  decisions: number;
  differences: number;
  /** Of today's rules. */
  release: string;
  /** How many decisions each release made. */
  decidedBy: Record<string, number>;
  groups: DifferenceGroup[];
  /** Left out if nothing differs. */
  chain?: Verdict;
}

function inWords({ position, at, subscriber, release, differs, stored, now, error }: Difference): string[] {
  const lines = differs.flatMap((part) => [
    `  ${part} then: ${JSON.stringify(stored.flatMap((effect): unknown => effect[part] ?? []))}`,
    `  ${part} now:  ${JSON.stringify(now.flatMap((effect): unknown => effect[part] ?? []))}`,
  ]);
  const failure = error === undefined ? '' : `, now fails: ${error}`;
  return [`Position ${position}, ${subscriber} at ${at}, by release ${release}${failure}`, ...lines];
}

function groupInWords({ count, positions, release, input, differs, members, stored, now, error }: DifferenceGroup) {
  const where = `${positions.join(', ')}${count > positions.length ? ', ...' : ''}`;
  return [
    `${counted(count, 'decision')} of release ${release} on ${input}, at ${where}`,
    `  then: ${stored.join('; ')}`,
    `  now:  ${error === undefined ? now.join('; ') : `fails: ${error}`}`,
    `  differs in: ${[...differs, ...members].join(', ')}`,
  ];
}

function conclusion({ groups, chain }: Findings): string[] {
  if (!chain) return [];
  if (!chain.whole) return [`The log is damaged. ${chain.message}`];
  const unexplained = groups.reduce((sum, { release, count }) => sum + (release === RELEASE ? count : 0), 0);
  return [
    unexplained > 0
      ? `Release ${RELEASE} itself made ${unexplained} of those that differ, so no mended rule explains them: suspect the log.`
      : 'The hash chain is whole, and another release made all that differ. A rule that has changed can explain them.',
  ];
}

function summary(findings: Findings): string[] {
  const { decisions, differences, decidedBy, groups } = findings;
  const makers = Object.entries(decidedBy).map(([release, count]) => `release ${release} made ${count}`);
  return [
    ...(groups.length > 0 ? ['', ...groups.flatMap(groupInWords), ''] : []),
    `Today's rules are release ${RELEASE}.${decisions > 0 ? ` Of the stored decisions, ${makers.join(' and ')}.` : ''}`,
    ...conclusion(findings),
    `Of ${counted(decisions, 'decision')}, ${differences || 'none'} would differ.`,
  ];
}

/** Differences are printed as they are found, since there may be millions. With `--json`, all of them, one a line. */
export async function decideAgain(options: SourceOptions & { all?: boolean }): Promise<void> {
  const print = async (value: object, lines: () => string[]) => {
    const text = options.json ? JSON.stringify(value) : lines().map(printable).join('\n');
    if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain');
  };
  const sources = await Sources.read(options);
  const findings = await sources.onLog('Deciding', async (log): Promise<Findings> => {
    const groups = new DifferenceGroups((await log.identity()).kind);
    let differences = 0;
    const counts = await decideLogAgain(log, async (difference) => {
      differences++;
      process.exitCode = 1;
      const shown = groups.add(difference).count <= EXAMPLES || difference.release === RELEASE;
      if (shown || options.all || options.json) await print(difference, () => inWords(difference));
    });
    return {
      decisions: [...counts.values()].reduce((sum, count) => sum + count, 0),
      differences,
      release: RELEASE,
      decidedBy: Object.fromEntries(counts),
      groups: groups.list(),
      chain: differences > 0 ? await verify(log) : undefined,
    };
  });
  // Where anything differs, the verdict on the chain has been given.
  if (findings.chain) return print(findings, () => summary(findings));
  const warning = warningOf(sources.assurance);
  await print({ ...findings, ...inJson(sources.assurance) }, () => [
    ...(warning ? [warning] : []),
    ...summary(findings),
  ]);
}
