import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from './until.ts';

function isFirstToMake(folder) {
  try {
    mkdirSync(folder);
    return true;
  } catch (error) {
    if (error.code === 'EEXIST') return false;
    throw error;
  }
}

/** The first suite of a run that asks does the work, in the run's folder. All get its result, or its failure. */
export async function oncePerRun(name, work) {
  const folder = process.env.SWMI_TEST_RUN;
  const outcome = join(folder, `${name}.json`);
  if (isFirstToMake(join(folder, `${name}.claim`))) {
    const result = await work(folder).then(
      (value) => ({ value }),
      (error) => ({ failure: error.message }),
    );
    writeFileSync(`${outcome}.new`, JSON.stringify(result));
    renameSync(`${outcome}.new`, outcome);
  }
  await until(() => existsSync(outcome), Infinity);
  const { value, failure } = JSON.parse(readFileSync(outcome, 'utf8'));
  if (failure !== undefined) throw new Error(`The suites' ${name} could not be set up: ${failure}`);
  return value;
}
