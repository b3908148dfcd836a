import { parse } from 'yaml';
import { castFrom, inline, stepSchemaFor } from '#scenario';
import { createRandom } from './random.ts';
import { chooseSetting, HANDSETS, RADIOS, type Setting } from './setting.ts';

/** A step of a scenario file: who takes it, and what they do. */
export type Step = [actor: string, does: string | Record<string, unknown>];

const casts = new WeakMap();

export function castOf(setting: Setting) {
  if (!casts.has(setting)) casts.set(setting, castFrom(setting));
  return casts.get(setting);
}

// Names mean the same in every setting, so a step is read once for all runs, and for all actors of a kind.
const schemaOf = stepSchemaFor(castOf(chooseSetting(createRandom(0), true)));
const read = new Map();

export function readStep([actor, does]: Step) {
  const key = JSON.stringify([actor === 'wait', RADIOS.includes(actor), HANDSETS.includes(actor), does]);
  if (!read.has(key)) read.set(key, schemaOf({ [actor]: does }).parse({ [actor]: does }));
  return { ...read.get(key), actor };
}

/** The setting and the steps of a file that `writeStory` wrote. */
export function readStory(text: string): [Setting, Step[]] {
  const { networks, subscribers, steps } = parse(text);
  return [{ networks, subscribers }, steps.flatMap(Object.entries)];
}

/** The text of a scenario file. */
export function writeStory(title: string, setting: Setting, steps: Step[]): string {
  const entries = (map: object) => Object.entries(map).map(([name, value]) => `  ${name}: ${inline(value)}`);
  return [
    `title: ${inline(title.slice(0, 200))}`,
    'networks:',
    ...entries(setting.networks),
    'subscribers:',
    ...entries(setting.subscribers),
    'steps:',
    ...steps.map(([actor, does]) => `  - ${actor}: ${inline(does)}`),
    '',
  ].join('\n');
}
