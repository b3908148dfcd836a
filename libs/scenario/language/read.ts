import { basename } from 'node:path';
import { z } from 'zod';
import { choices, type Complaint, FileError, kindOf, parseYaml, type Path, readText } from '#config';
import type { Cast, Kind } from '../play/cast.ts';
import type { Words } from '../vocabulary/fields.ts';
import { castOf } from './casting.ts';
import { kindOfSubscriber, networkSchema, networkShorthand } from './players.ts';
import { subscriberSchema, subscriberShorthand } from './players.ts';
import { isMap, type Step, stepSchema, verbsFor } from './steps.ts';
import type { Role } from './verb.ts';

export const LIMITS = { bytes: 1 << 20, steps: 10_000, subscribers: 200, networks: 16 };
const NAME = /^\p{L}[\p{L}\p{N}_-]{0,23}$/u;

export interface Scenario {
  file: string;
  title: string;
  cast: Cast;
  lineOf(path: Path): number;
  /** Played first, and left out of the ladder. */
  given: (Step & { line: number })[];
  steps: (Step & { line: number })[];
}

const entriesOf = (value: unknown) => (isMap(value) ? Object.entries(value) : []);

/** A map from names of the writer's choice, each with the schema that its own value calls for. */
function named<T>(written: unknown, most: number, schemaOf: (value: unknown) => z.ZodType<T>) {
  const entries = entriesOf(written);
  const taken = verbsFor('story').map(([name]) => name);
  const shape = entries.length > most ? [] : entries.map(([name, value]) => [name, schemaOf(value)] as const);
  return z.object(Object.fromEntries(shape)).superRefine((_, context) => {
    if (entries.length < 1 || entries.length > most) return context.addIssue(`expected 1 to ${most} entries`);
    for (const [name] of entries.filter(([name]) => !NAME.test(name) || taken.includes(name))) {
      const message = `expected a name of up to 24 letters, digits, - and _, other than ${taken.join(' and ')}`;
      context.addIssue({ code: 'custom', path: [name], message });
    }
  });
}

function wordsOf(cast: Cast): Words {
  const word = (names: string[], other: RegExp, what: string) =>
    z.string().superRefine((text, context) => {
      if (!names.includes(text) && !other.test(text)) context.addIssue(`unknown ${what}: ${choices(text, names)}`);
    });
  const dialled = word([...cast.people.keys()], /^(\+?\d{1,24}|\d{1,4}-\d{1,5}-\d{1,8})$/, 'subscriber');
  const party = word([...cast.people.keys()], /^(\+?\d{0,24}|\d{1,4}-\d{1,5}-\d{1,8})$/, 'subscriber').transform(
    cast.nameOf,
  );
  const networkOf = (kind?: Kind) => {
    const names = [...cast.networks].filter(([, settings]) => (kind ?? settings.kind) === settings.kind);
    const name = z.enum(names.map(([name]) => name));
    return z
      .string()
      .transform(cast.nameOf)
      .pipe(name)
      .transform((word) => cast.idOf(word));
  };
  return { dialled, party, call: party, network: networkOf(), networkOf };
}

/** For a step as it is written, the schema that reads it in this cast's names. */
export function stepSchemaFor(cast: Cast): (step: unknown) => z.ZodType<Step> {
  const roles = new Map<string, Role>([...cast.people.values()].map(({ name, terminal }) => [name, terminal.kind]));
  for (const name of cast.networks.keys()) roles.set(name, 'network');
  const words = wordsOf(cast);
  return (step) => stepSchema(step, roles, words);
}

function stepsSchema(written: unknown, cast: Cast): z.ZodType<Step[]> {
  if (!Array.isArray(written) || written.length < 1 || written.length > LIMITS.steps) {
    return z.array(z.custom<Step>()).min(1).max(LIMITS.steps);
  }
  // Long stories repeat their steps, and making a schema costs more than playing one.
  const schemaFor = stepSchemaFor(cast);
  const made = new Map<string, z.ZodType<Step>>();
  const schemas = written.map((step) => {
    const key = JSON.stringify(step);
    const schema = made.get(key) ?? schemaFor(step);
    made.set(key, schema);
    return schema;
  });
  return z.tuple(schemas as [z.ZodType<Step>]);
}

const headSchema = (written: unknown) => {
  const { networks, subscribers } = isMap(written) ? written : {};
  return z.strictObject({
    $schema: z.string().optional(),
    title: z.string().max(200).optional(),
    networks: named(networks, LIMITS.networks, (value) =>
      isMap(value) ? networkSchema(kindOf(value)) : networkShorthand,
    ).optional(),
    subscribers: named(subscribers, LIMITS.subscribers, (value) =>
      (isMap(value) ? subscriberSchema : subscriberShorthand)(kindOfSubscriber(value)),
    ),
    given: z.unknown().optional(),
    steps: z.unknown().optional(),
  });
};

/** The cast of a head that a program has made. Throws if it is wrong. */
export const castFrom = (head: unknown): Cast =>
  castOf(headSchema(head).parse(head), (path, message) => {
    throw new RangeError(`${path.join('.')}: ${message}`);
  });

/** Throws a `FileError`. The steps are read second, because they are written in the names that the head gives. */
export function parseScenario(text: string, file: string): Scenario {
  const head = parseYaml(text, file, headSchema);
  const complaints: Complaint[] = [];
  const cast = castOf(head.data, (path, message) => complaints.push({ line: head.lineOf(path), path, message }));
  if (complaints.length > 0) throw new FileError(file, complaints);

  const { data } = parseYaml(text, file, (written) => {
    const { given, steps } = isMap(written) ? written : {};
    return z.object({ given: stepsSchema(given, cast).optional(), steps: stepsSchema(steps, cast) });
  });
  const located = (key: 'given' | 'steps') =>
    (data[key] ?? []).map((step, index) => ({ ...step, line: head.lineOf([key, index]) }));
  return {
    file,
    title: head.data.title ?? basename(file),
    cast,
    lineOf: (path) => head.lineOf(path),
    given: located('given'),
    steps: located('steps'),
  };
}

export const readScenario = async (file: string): Promise<Scenario> =>
  parseScenario(await readText(file, LIMITS.bytes), file);
