import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'yaml';
import { z } from 'zod';
import { renderText } from '#log/ladder';
import { explainFailure, jsonSchema, parseScenario, play } from '#scenario';
import { InterrogationFailure, InvocationFailure, RetrievalFailure } from '#tetra/codec';

const read = (path) => readFileSync(join(__dirname, '../..', path), 'utf8');
const examples = readdirSync(join(__dirname, '../../examples'), { recursive: true })
  .filter((name) => name.endsWith('.yaml'))
  .map((name) => `examples/${name}`);

async function passes(text, name) {
  const result = await play(parseScenario(text, name));
  expect(explainFailure(result)).toBe('');
  expect(result.met).toBeGreaterThan(0);
  return result;
}

test.each(examples)('%s passes', (path) => passes(read(path), path));

test.each([
  ['INVOKE ACK', InvocationFailure],
  ['RETRIEVE ACK', RetrievalFailure],
  ['INTERROGATE ACK', InterrogationFailure],
])('every failure cause of %s has an example', (pdu, causes) => {
  const bodies = examples.flatMap((path) => parse(read(path)).steps.flatMap(Object.values));
  const expected = bodies.filter(({ hears, cause }) => hears === pdu && cause).map(({ cause }) => cause);
  expect(new Set(expected)).toEqual(new Set(Object.keys(causes)));
});

test('the samples in the manual pass, and the first prints the ladder shown', async () => {
  const manual = read('docs/scenarios.md');
  const samples = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => passes(text, 'sample'));
  const [first] = await Promise.all(samples);
  expect(manual).toContain(renderText(first.ladder, { events: false }));
});

test('the shipped JSON Schema is current: `npm run schema` writes it again', () => {
  expect(JSON.parse(read('examples/scenario.schema.json'))).toEqual(jsonSchema());
});

test('the JSON Schema takes every example, and no misspelt step', () => {
  const schema = z.fromJSONSchema(jsonSchema());
  const takes = (text) => schema.safeParse(parse(text)).success;
  expect(examples.filter((path) => !takes(read(path)))).toEqual([]);
  expect(takes(read('examples/hold.yaml').replace('alice: hold', 'alice: hodl'))).toBe(false);
  expect(takes(read('examples/hold.yaml').replace('RETRIEVE ACK', 'RETRIEVE AKC'))).toBe(false);
});
