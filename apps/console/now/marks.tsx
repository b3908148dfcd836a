import { sum } from './series.ts';

/** One series, in a box whose width is the number of points and whose height is the top of the scale, upside down. */
interface Props {
  points: number[][];
  index: number;
}

/** Level for the length of each step, since a peak says nothing of what lay between. */
export function Levels({ points, index }: Props) {
  const outline = points.map((values) => `V${values[index] ?? 0}h1`).join('');
  return (
    <>
      <path class="under" d={`M0,0${outline}V0z`} />
      <path class="level" d={`M0,${points[0]?.[index] ?? 0}${outline}`} />
    </>
  );
}

/** Stacked on the series before. The last is paler while its step is still `filling`. */
export function Bars({ points, index, filling }: Props & { filling: boolean }) {
  const bars = points.map((values, step) =>
    values[index] ? `M${step + 0.12},${sum(...values.slice(0, index))}v${values[index]}h0.76v-${values[index]}z` : '',
  );
  return (
    <>
      <path class={filling ? 'filling' : ''} d={bars.pop()} />
      <path d={bars.join('')} />
    </>
  );
}
