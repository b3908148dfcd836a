import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FileError } from '#config';
import { printable } from '#plain-text';
import { readScenario, type Scenario } from '#scenario';
import { UsageError } from '../usage-error.ts';

/** A folder stands for the YAML files in it and below it. */
async function filesOf(path: string): Promise<string[]> {
  if (!(await stat(path).catch(() => undefined))?.isDirectory()) return [path];
  const names = await readdir(path, { recursive: true });
  const stories = names.filter((name) => /\.ya?ml$/i.test(name) && !/(^|[\\/])(\.|node_modules[\\/])/.test(name));
  if (stories.length === 0) throw new UsageError(`${path}: there is no .yaml file in this folder`);
  return stories.sort().map((name) => join(path, name));
}

/** Every file is read and checked before any is played, so that one run names all the mistakes. */
export async function readStories(paths: string[], check?: (scenario: Scenario) => void): Promise<Scenario[]> {
  const scenarios: Scenario[] = [];
  const mistakes: string[] = [];
  for (const file of (await Promise.all(paths.map(filesOf))).flat()) {
    try {
      const scenario = await readScenario(file);
      check?.(scenario);
      scenarios.push(scenario);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      mistakes.push(...error.message.split('\n').map(printable));
    }
  }
  if (mistakes.length > 0) throw new UsageError(mistakes.join('\n'));
  return scenarios;
}
