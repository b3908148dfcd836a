import type { ISql } from 'postgres';
import type { Level } from './live-calls.ts';
import { insert, type Statement } from './statement.ts';

/** In milliseconds. Hours and days are those of UTC. */
export const STEPS = { minute: 60_000, hour: 3_600_000, day: 86_400_000 };

export const startOf = (step: number, time: number): number => Math.floor(time / step) * step;

/** A minute, hour or day in which an area's level changed. `held` and `active` are the level with which it began. */
export interface LoadStep extends Level {
  step: number;
  area: number;
  at: number;
  peakHeld: number;
  peakActive: number;
}

/** A step that is there keeps its beginning, and its peaks only rise. So a new writer need not know what is there. */
export const loadStepProjection = (schema: string): ((steps: LoadStep[]) => Statement[]) =>
  insert<LoadStep>(
    `${schema}.load`,
    {
      step: ['integer', ({ step }) => step],
      area: ['integer', ({ area }) => area],
      at: ['bigint', ({ at }) => at],
      held: ['integer', ({ held }) => held],
      active: ['integer', ({ active }) => active],
      peak_held: ['integer', ({ peakHeld }) => peakHeld],
      peak_active: ['integer', ({ peakActive }) => peakActive],
    },
    `on conflict (step, area, at) do update set
       peak_held = greatest(old.peak_held, excluded.peak_held), peak_active = greatest(old.peak_active, excluded.peak_active)`,
  );

/** The steps that a time falls into. Their peaks may lie before it, so a rebuild that starts then has to be given them. */
export const loadAround = async (sql: ISql, time: number): Promise<LoadStep[]> => sql<LoadStep[]>`
  select step, area, at, held, active, peak_held as "peakHeld", peak_active as "peakActive"
  from unnest(${Object.values(STEPS)}::int[]) as length join projections.load on step = length and at = ${time} - ${time}::bigint % length
  order by step, area`;
