export const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;

const MOST_POINTS = 125;

/** Each with the step of the API that it is made of. All are counted from midnight UTC, as the API's are. */
const STEPS = [
  { length: MINUTE, source: 'minute', name: 'minute' },
  { length: 5 * MINUTE, source: 'minute', name: '5 minutes' },
  { length: 10 * MINUTE, source: 'minute', name: '10 minutes' },
  { length: HOUR, source: 'hour', name: 'hour' },
  { length: 3 * HOUR, source: 'hour', name: '3 hours' },
];
const DAYS = { length: DAY, source: 'day', name: 'UTC day' };

/** What a chart covers: the time from `from` to `to`, both included, in `count` steps from `start`. */
export interface Frame {
  from: number;
  to: number;
  step: typeof DAYS;
  start: number;
  count: number;
}

export function frameOf(from: number, to: number): Frame {
  const step = STEPS.find(({ length }) => (to - from) / length < MOST_POINTS) ?? DAYS;
  const start = Math.floor(from / step.length) * step.length;
  return { from, to, step, start, count: Math.max(1, Math.floor((to - start) / step.length) + 1) };
}

/** The time that the points `first` to `last` stand for. */
export const spanOf = ({ from, to, step, start }: Frame, first: number, last = first): [number, number] => [
  Math.max(from, start + first * step.length),
  Math.min(to, start + (last + 1) * step.length - 1),
];

/** The round top of a scale, whose half is a whole number too. */
export function ceiling(highest: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(highest, 1)));
  return unit * ([2, 4, 6, 8].find((multiple) => multiple * unit >= highest) ?? 10);
}

export const sum = (...values: number[]): number => values.reduce((total, value) => total + value, 0);

/** A value for each step and series. Counts are joined with `sum`, and peaks with `Math.max`. */
export function pointsOf<Item extends { at: string }>(
  { start, step, count }: Frame,
  items: Item[],
  series: ((item: Item) => number)[],
  join: (a: number, b: number) => number,
): number[][] {
  const points = Array.from({ length: count }, () => series.map(() => 0));
  for (const item of items) {
    const index = Math.floor((Date.parse(item.at) - start) / step.length);
    const point = points[index];
    if (point) points[index] = series.map((valueOf, each) => join(point[each] ?? 0, valueOf(item)));
  }
  return points;
}
