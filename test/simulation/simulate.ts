import { end } from './ending.ts';
import { faultsBefore, restoresBefore, type Weather, WEATHERS } from './faults.ts';
import { createRandom } from './random.ts';
import { Run, type RunOptions } from './run.ts';
import { chooseSetting, type Setting } from './setting.ts';
import type { Step } from './story.ts';
import { createUsers } from './users.ts';
import { Violation } from './violation.ts';

const TURNS = 400;

export interface Outcome {
  run: Run;
  /** The steps before the faults stopped. The ending follows from them. */
  steps: Step[];
  violation?: Violation;
  /** It failed before its ending. */
  early?: boolean;
}

async function perform(setting: Setting, options: RunOptions, act: (run: Run) => Promise<void>): Promise<Outcome> {
  const run = await Run.begin(setting, options);
  let steps: Step[];
  try {
    await act(run);
    run.liftTraps();
    steps = [...run.script];
    if (!options.endless) await end(run);
    return { run, steps };
  } catch (error) {
    if (!(error instanceof Violation)) throw error;
    run.liftTraps();
    return { run, steps: steps ?? run.script, violation: error, early: !steps };
  }
}

export function weatherOf(seed: number): Weather {
  const weathers = Object.keys(WEATHERS) as Weather[];
  return weathers[seed % weathers.length];
}

/** Each third round of the weathers. */
export const hasRestores = (seed: number): boolean => Math.floor(seed / Object.keys(WEATHERS).length) % 3 === 2;

/** The same seed always gives the same run. */
export function simulate(seed: number, options: RunOptions = {}): Promise<Outcome> {
  const random = createRandom(seed);
  return perform(chooseSetting(random), options, async (run) => {
    const nextStep = createUsers(random, run);
    const stations = hasRestores(seed) && random.pick(['recalling', 'recalling', 'plain', 'restarted']);
    for (let turn = 0; turn < (options.turns ?? TURNS); turn++) {
      await options.beforeStep?.(run);
      const step = nextStep();
      if (stations) await run.take(...restoresBefore(step, stations, random, run));
      await run.take(...faultsBefore(step, weatherOf(seed), random, run), step);
    }
  });
}

export const replay = (setting: Setting, steps: Step[], options: RunOptions): Promise<Outcome> =>
  perform(setting, options, (run) => run.take(...steps));
