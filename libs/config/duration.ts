import { z } from 'zod';

const UNITS: Record<string, number> = { d: 86_400_000, h: 3_600_000, min: 60_000, m: 60_000, s: 1000, ms: 1 };
const PART = /(\d{1,15}(?:\.\d{1,9})?) ?(ms|min|[dhms]) ?/g;
const EXPECTED = 'expected a duration with its unit, such as 500ms, 8s, 30min, 2h or 7d';

/** Milliseconds, from such as `8s`, `1.5 s` or `1m30s`. Undefined for anything else, a bare number included. */
export function parseDuration(text: string): number | undefined {
  let total = 0;
  const rest = text.trim().replace(PART, (_, amount: string, unit: string) => {
    total += Number(amount) * (UNITS[unit] ?? 0);
    return '';
  });
  return rest === '' && text.trim() !== '' ? Math.round(total) : undefined;
}

/** In the largest unit that gives a whole number. */
export function formatDuration(milliseconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => milliseconds > 0 && milliseconds % size === 0) ?? [
    'ms',
    1,
  ];
  return `${milliseconds / size}${unit}`;
}

/** A schema that reads a duration into milliseconds. The bounds are inclusive. */
export const duration = (min = 0, max = 365 * 86_400_000, mayBeInfinite = false) =>
  z.string(EXPECTED).transform((text, context) => {
    if (mayBeInfinite && text.trim().toLowerCase() === 'infinite') return Infinity;
    const value = parseDuration(text);
    if (value !== undefined && value >= min && value <= max) return value;
    const or = mayBeInfinite ? ', or infinite' : '';
    const range = `expected ${formatDuration(min)} to ${formatDuration(max)}${or}`;
    context.addIssue(value === undefined ? EXPECTED + or : `${range}, not ${formatDuration(value)}`);
    return z.NEVER;
  });
