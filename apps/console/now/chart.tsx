import './chart.css';
import { useState } from 'preact/hooks';
import { type Query, serverNow } from '../api/client.ts';
import { clock, dateTime, dayName, iso } from '../parts/time.ts';
import { count } from '../parts/words.ts';
import { go } from '../shell/address.ts';
import { Bars, Levels } from './marks.tsx';
import { ceiling, type Frame, MINUTE, spanOf, sum } from './series.ts';

interface Series {
  name: string;
  /** A colour of the theme. */
  tone: string;
}

interface Props {
  shape: 'levels' | 'bars';
  series: Series[];
  frame: Frame;
  /** For each step, a value for each series. */
  points: number[][];
  /** The view that a click leads to, with the step as its range. */
  leadsTo: [view: string, query: Query];
}

/** A clock alone for the last hours, else with the day; and for whole days, the date alone. */
function labelOf(at: number, { start, step }: Frame): string {
  if (step.source === 'day') return iso(at).slice(0, 10);
  const time = clock(at).slice(0, 5);
  return serverNow() - start < 12 * 60 * MINUTE ? time : `${dayName(dateTime(at).slice(0, 10))} ${time}`;
}

/** The scale starts at zero, and nothing is smoothed. The legend has the values under the pointer, else the latest. */
export function Chart({ shape, series, frame, points, leadsTo: [view, query] }: Props) {
  const [pointed, setPointed] = useState<number>();
  const [anchor, setAnchor] = useState<number>();
  const last = points.length - 1;
  const within = (step: number) => Math.max(0, Math.min(last, step));
  const shown = within(pointed ?? last);
  const [low, high] = [Math.min(anchor ?? shown, shown), Math.max(anchor ?? shown, shown)];
  const top = ceiling(Math.max(...points.map((values) => (shape === 'bars' ? sum : Math.max)(...values))));
  const timeOf = (step: number) => labelOf(frame.start + step * frame.step.length, frame);
  const filling = frame.start + points.length * frame.step.length > serverNow();
  // Among few steps, one that begins beside the middle would be labelled in the wrong place.
  const middle = points.length % 2 === 0 || points.length > 20 ? [Math.floor(points.length / 2)] : [];

  const rangeOf = (first: number, final: number) => {
    const [since, until] = spanOf(frame, first, final).map(iso);
    return { since, until };
  };
  const open = (step: number) => go(view, { ...query, ...rangeOf(step, step) });
  const under = ({ clientX, currentTarget }: MouseEvent & { currentTarget: Element }) => {
    const box = currentTarget.getBoundingClientRect();
    return within(Math.floor((points.length * (clientX - box.left)) / box.width));
  };
  const leave = () => [setPointed, setAnchor].forEach((set) => set(undefined));
  const keys: Partial<Record<string, number>> = { ArrowLeft: shown - 1, ArrowRight: shown + 1, Home: 0, End: last };

  return (
    <figure class="chart">
      <div class="scale" aria-hidden="true">
        {[top, top / 2, 0].map((value) => (
          <span key={value}>{count(value)}</span>
        ))}
      </div>
      <div
        class="plot"
        role="link"
        tabIndex={0}
        aria-label={`${series.map(({ name }) => name).join(', ')}: the ${view} of ${timeOf(shown)}. The arrow keys choose the time`}
        onPointerMove={(event) => setPointed(under(event))}
        onPointerDown={(event) => event.pointerType === 'mouse' && event.button === 0 && setAnchor(under(event))}
        onPointerLeave={leave}
        onBlur={leave}
        onClick={(event) => (low < high ? go('now', rangeOf(low, high)) : open(under(event)))}
        onKeyDown={(event) => {
          const step = keys[event.key];
          if (event.key === 'Enter') open(shown);
          if (step === undefined || event.altKey) return;
          event.preventDefault();
          setPointed(within(step));
        }}
      >
        <svg viewBox={`0 0 ${points.length} ${top}`} preserveAspectRatio="none" aria-hidden="true">
          {pointed !== undefined && <path class="chosen" d={`M${low},0V${top}H${high + 1}V0z`} />}
          <path class="grid" d={[0, top / 2, top].map((y) => `M0,${y}h${points.length}`).join('')} />
          {series.map(({ name, tone }, index) => (
            <g key={name} style={{ color: `var(--${tone})` }}>
              {shape === 'bars' ? <Bars {...{ points, index, filling }} /> : <Levels {...{ points, index }} />}
            </g>
          ))}
        </svg>
      </div>
      <div class="axis" aria-hidden="true">
        {[0, ...middle, points.length].map((step) => (
          <span key={step}>{timeOf(step)}</span>
        ))}
      </div>
      <figcaption>
        <span class="muted">
          {timeOf(shown)}
          {filling && shown === last && ', so far'}
        </span>
        {series.map(({ name, tone }, index) => (
          <span key={name} class="key" style={{ '--tone': `var(--${tone})` }}>
            {name} <b>{count(points[shown]?.[index] ?? 0)}</b>
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
