import type { BenchState, BenchTerminal, Move } from '../api/shapes.ts';
import { stepOf, STEPS } from './steps.ts';

export type Work = (terminal: BenchTerminal, move: Move) => void;

/** The same button serves every step, so that it keeps the keyboard's focus. */
export function Guide({ bench, work }: { bench: BenchState; work: Work }) {
  const step = stepOf(bench);
  if (!step) return null;
  const { index, text, next } = step;
  return (
    <section class="panel guide" aria-label="Guide">
      <ol>
        {STEPS.map((title, each) => (
          <li key={title} aria-current={each === index && 'step'} class={each < index ? 'done' : ''}>
            {title}
          </li>
        ))}
      </ol>
      <button class="primary" aria-disabled={!next} onClick={() => next && work(next.terminal, next.move)}>
        {next?.label ?? 'One moment'}
      </button>
      <p role="status">{text}</p>
    </section>
  );
}
