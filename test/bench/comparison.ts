import { type Figure, lineOf, meets, number, percentile } from './figure.ts';

/** The release that the targets are set against. */
const RELEASE = '58593b0';

/** How many times as good as the release, by part and measure. */
const TARGETS: [RegExp, number][] = [
  [/^holds: Holds and retrievals$/, 1.33],
  [/^latency: Request to answer.*99th percentile$/, 1],
  [/^calls: Whole \w+ calls$/, 1.25],
  [/^audits: Verify( a file)?$/, 2],
  [/^audits: Replay a (subscriber|call) from a file$/, 3],
  [/^audits: (Decide again|Hold records|Rebuild)$/, 1.5],
];

const MORE_IS_BETTER = ['a second', 'rows/s'];
const LESS_IS_BETTER = ['s', 'ms', 'µs', 'MB', 'bytes'];

export interface Compared {
  measure: string;
  unit: string;
  /** Medians of the rounds. */
  ours: number;
  theirs: number;
  /** Above 1, ours is the better. */
  timesAsGood: number;
  target?: Figure['target'];
  met?: boolean;
}

/** Each round's values of each measure. One that a round gives twice, as `scale` does, is two measures. */
function byMeasure(rounds: Figure[][]): Map<string, Omit<Figure, 'value'> & { values: number[] }> {
  const measures = new Map<string, Omit<Figure, 'value'> & { values: number[] }>();
  for (const figures of rounds) {
    for (const [at, { measure, unit, value }] of figures.entries()) {
      const key = `${measure} ${figures.slice(0, at).filter((earlier) => earlier.measure === measure).length}`;
      measures.set(key, { measure, unit, values: [...(measures.get(key)?.values ?? []), value] });
    }
  }
  return measures;
}

/** The figures that both builds gave in a part. */
export function compare(part: string, commit: string, ourRounds: Figure[][], theirRounds: Figure[][]): Compared[] {
  const others = byMeasure(theirRounds);
  return [...byMeasure(ourRounds)].flatMap(([key, { measure, unit, values }]) => {
    const other = others.get(key);
    if (!other || ![...MORE_IS_BETTER, ...LESS_IS_BETTER].includes(unit)) return [];
    const [ours, theirs] = [percentile(values, 50), percentile(other.values, 50)];
    const timesAsGood = MORE_IS_BETTER.includes(unit) ? ours / theirs : theirs / ours;
    const [, atLeast] = TARGETS.find(([pattern]) => pattern.test(`${part}: ${measure}`)) ?? [];
    const target = atLeast !== undefined && commit.startsWith(RELEASE) ? { atLeast } : undefined;
    return { measure, unit, ours, theirs, timesAsGood, target, met: meets({ value: timesAsGood, target }) };
  });
}

export function comparedLine({ measure, unit, ours, theirs, timesAsGood, target }: Compared): string {
  const ratio = lineOf({ measure, value: timesAsGood, unit: 'times', target });
  return `${ratio.padEnd(108)}${number(ours)} against ${number(theirs)} ${unit}`;
}
