export interface Figure {
  measure: string;
  value: number;
  unit: string;
  target?: { atLeast: number } | { under: number };
}

export function meets({ value, target }: Pick<Figure, 'value' | 'target'>): boolean | undefined {
  return target && ('atLeast' in target ? value >= target.atLeast : value < target.under);
}

export const number = (value: number): string =>
  value.toLocaleString('en', value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });

export function lineOf(figure: Figure): string {
  const { measure, value, unit, target } = figure;
  const line = `  ${measure.padEnd(58)}${number(value).padStart(10)} ${unit}`;
  if (!target) return line;
  const bound = 'atLeast' in target ? `at least ${number(target.atLeast)}` : `under ${number(target.under)}`;
  return `${line.padEnd(82)}${bound.padEnd(18)}${meets(figure) ? 'met' : 'MISSED'}`;
}

/** By nearest rank, so it is always one of the samples. */
export function percentile(samples: number[], percent: number): number {
  const value = Float64Array.from(samples).sort()[Math.ceil((samples.length * percent) / 100) - 1];
  if (value === undefined) throw new Error('Nothing was measured');
  return value;
}

export async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}
