import { readdirSync, readFileSync } from 'node:fs';
import { explainFailure, play, readScenario } from '#scenario';
import { replay } from './simulate.ts';
import { readStory } from './story.ts';

const FOLDER = 'test/simulation/mended';

test.each(readdirSync(FOLDER))('what the simulation once found stays mended: %s', async (file) => {
  const result = await play(await readScenario(`${FOLDER}/${file}`));
  expect(explainFailure(result)).toBe('');
  expect(result.met).toBeGreaterThan(0);
});

// These are as the simulation cut them down: they expect nothing themselves, and the title is the check that failed.
test.each(readdirSync('test/simulation/found'))('%s passes every check', async (file) => {
  const { run, violation } = await replay(...readStory(readFileSync(`test/simulation/found/${file}`, 'utf8')), {});
  expect(violation?.message).toBeUndefined();
  expect(run.counts.decisions).toBeGreaterThan(5);
});
