import { WEATHERS } from './faults.ts';
import { explain } from './shrink.ts';
import { simulate } from './simulate.ts';

const options = { turns: 30 };

test.each(Object.keys(WEATHERS).map((weather, seed) => [weather, seed]))(
  'a short run passes every check (%s)',
  async (_, seed) => {
    const outcome = await simulate(seed, options);
    if (outcome.violation) throw new Error(await explain(seed, outcome, options));
    expect(outcome.run.counts.decisions).toBeGreaterThan(options.turns);
  },
);
