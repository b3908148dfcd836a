import type { Batch, Row } from '#core/engine';
import { type CallsInView, type Level, LiveCalls, WHOLE_NETWORK } from './live-calls.ts';
import { type LoadStep, loadStepProjection, startOf, STEPS } from './load-steps.ts';
import { insert, key, type Statement } from './statement.ts';

export type SubscriberCalls = CallsInView & { subscriber: string };

interface Standing {
  position: number;
  calls: string[];
}

/** An area's level after the last input, and the minute, hour and day in which it last changed. */
interface Settled extends Level {
  steps: LoadStep[];
}

const LENGTHS = Object.values(STEPS);

/** A message from this network is part of the input that led to it. */
const beginsInput = ({ input }: Row) => input && (input.kind !== 'mail' || input.cause === undefined);

/**
 * The most calls at once, and the calls that stand at the turn of each hour. Levels count only between inputs: within
 * one, a party may have let go of a call that the other still has. It writes only when a step begins or a peak rises,
 * so most commits get no statement from it.
 */
export class LoadProjection {
  readonly #live = new LiveCalls();
  readonly #settled = new Map<number, Settled>();
  readonly #unwritten = new Set<LoadStep>();
  readonly #writeSteps;
  readonly #writeStanding;

  /** It starts after a row of the time `at`, with the subscribers who then had a call. */
  constructor(
    schema: string,
    private at = -Infinity,
    busy: Iterable<SubscriberCalls> = [],
  ) {
    this.#writeSteps = loadStepProjection(schema);
    this.#writeStanding = insert<Standing>(`${schema}.standing_calls`, {
      position: ['bigint', ({ position }) => position],
      calls: ['text', ({ calls }) => calls.map(key).sort().join(' ')],
    });
    for (const view of busy) this.#live.follow(view.subscriber, { calls: [], transits: [] }, view);
    for (const area of this.#live.touched) this.#settled.set(area, { ...this.#live.level(area), steps: [] });
    this.#live.touched.clear();
  }

  get level(): Level {
    return this.#live.level(WHOLE_NETWORK);
  }

  batch({ rows, changes }: Batch, more: boolean): Statement[] {
    const standing: Standing[] = [];
    let next = 0;
    for (const { row } of rows) {
      if (row.at !== this.at || beginsInput(row)) this.#settle();
      if (startOf(STEPS.hour, row.at) > this.at) standing.push({ position: row.position, calls: this.#live.names });
      this.at = row.at;
      const change = changes[next];
      if (change?.position !== row.position) continue;
      this.#live.follow(row.subscriber, change.before, change.after);
      next++;
    }
    if (!more) this.#settle();
    const steps = [...this.#unwritten];
    this.#unwritten.clear();
    return [...this.#writeSteps(steps), ...this.#writeStanding(standing)];
  }

  #settle(): void {
    const { touched } = this.#live;
    if (touched.size === 0) return;
    for (const area of touched) {
      let settled = this.#settled.get(area);
      if (!settled) this.#settled.set(area, (settled = { held: 0, active: 0, steps: [] }));
      const level = this.#live.level(area);
      if (level.held !== settled.held || level.active !== settled.active) this.#change(area, settled, level);
    }
    touched.clear();
  }

  #change(area: number, settled: Settled, level: Level): void {
    const { held, active, steps } = settled;
    LENGTHS.forEach((length, index) => {
      const at = startOf(length, this.at);
      let step = steps[index];
      if (step?.at !== at) {
        step = steps[index] = { step: length, area, at, held, active, peakHeld: held, peakActive: active };
      } else if (level.held <= step.peakHeld && level.active <= step.peakActive) {
        return;
      }
      step.peakHeld = Math.max(step.peakHeld, level.held);
      step.peakActive = Math.max(step.peakActive, level.active);
      this.#unwritten.add(step);
    });
    settled.held = level.held;
    settled.active = level.active;
  }
}
