import { parseScenario, play } from '#scenario';
import { Reach } from './reach.ts';
import { explain } from './shrink.ts';
import { simulate, weatherOf } from './simulate.ts';
import { writeStory } from './story.ts';

/** Three of each weather, the last with restores, or with SWMI_SEEDS as many as that. */
const SEEDS = Array.from({ length: Number(process.env.SWMI_SEEDS ?? 24) }, (_, seed) => seed);

const reach = new Reach();
let decisions = 0;

test.each(SEEDS.map((seed) => [seed, weatherOf(seed)]))(
  'seed %i (%s) passes every check',
  async (seed) => {
    const outcome = await simulate(seed, reach);
    if (outcome.violation) throw new Error(await explain(seed, outcome));
    expect(outcome.run.counts.terminalSteps).toBeGreaterThan(400);
    decisions += outcome.run.counts.decisions;
  },
  300_000,
);

test('those seeds keep the networks busy, and reach every rare situation', () => {
  expect(decisions).toBeGreaterThan(400 * SEEDS.length);
  expect(Object.keys(reach.situations).filter((name) => reach.situations[name] === 0)).toEqual([]);
});

test('a seed always gives the same logs, and so does its story when it is played from a file', async () => {
  const heads = (world) => [...world.nodes.values()].map(({ store }) => store.rows.at(-1).hash);
  const [{ run }, again] = [await simulate(5, { turns: 100 }), await simulate(5, { turns: 100 })];
  expect(heads(again.run.scene.world)).toEqual(heads(run.scene.world));

  const scenario = parseScenario(writeStory('Seed 5', run.setting, run.script), 'seed-5.yaml');
  let world;
  const look = { ...scenario.steps.at(-1), act: (scene) => void (world = scene.world) };
  expect((await play({ ...scenario, steps: [...scenario.steps, look] })).failure).toBeUndefined();
  expect(heads(world)).toEqual(heads(run.scene.world));
});
