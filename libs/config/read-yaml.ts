import { isScalar, type Node, visit } from 'yaml';
import type { z } from 'zod';
import { check, SHORTEST_TOKEN } from './check.ts';
import type { Complaint, Path } from './file-error.ts';
import { readText, UNDECODABLE } from './saved-text.ts';
import { TOO_DEEP, YAML_LIMITS, YamlDocument } from './yaml-document.ts';

export type Environment = Record<string, string | undefined>;

/** A schema, or a way to choose one by looking at the file. */
export type SchemaFor<T> = z.ZodType<T> | ((value: unknown) => z.ZodType<T>);

export interface YamlFile<T> {
  data: T;
  /** The line of a key or an entry, for complaints that the schema cannot make. */
  lineOf(path: Path): number;
}

const BOOLEANS: Record<string, boolean> = { true: true, yes: true, on: true, false: false, no: false, off: false };

/** Removes what copying from a web page leaves: a code fence, and no-break spaces before a line's value. */
const unpasted = (text: string): string =>
  text
    .replace(/^```\w* *$/gm, '')
    .replace(/^[- \u00a0]*(\w+:[ \u00a0]+)?/gm, (start) => start.replaceAll('\u00a0', ' '));

/** Substitutes variables after parsing, so that what a variable holds is never read as YAML. `$${` stands for `${`. */
function prepare(yaml: YamlDocument, environment?: Environment): void {
  const complaints: Complaint[] = [];
  const complain = ({ range }: Node, message: string) =>
    complaints.push({ line: yaml.lineAt(range?.[0] ?? 0), message });
  let aliases = 0;
  visit(yaml.document, {
    Collection(_, node, parents) {
      if (parents.length <= 2 * YAML_LIMITS.depth) return undefined;
      complain(node, TOO_DEEP);
      return visit.BREAK;
    },
    Alias(_, node, parents) {
      if (++aliases > YAML_LIMITS.aliases) yaml.refuse([{ message: `there are over ${YAML_LIMITS.aliases} aliases` }]);
      const anchor = node.resolve(yaml.document);
      if (!anchor) complain(node, 'an alias has no anchor; put text that starts with * in quotes');
      else if (parents.includes(anchor)) complain(node, 'an alias refers to itself');
    },
    Scalar(key, node) {
      if (typeof node.value !== 'string') return;
      if (node.value.includes(UNDECODABLE))
        complain(node, 'this is not UTF-8, UTF-16 or Windows-1252: save the file as UTF-8');
      if (!environment || key === 'key') return;
      node.value = node.value.replace(/\$\$\{|\$\{(\w+)\}|\$\{/g, (match, name?: string) => {
        if (match === '$${') return '${';
        const value = name !== undefined && Object.hasOwn(environment, name) ? environment[name] : undefined;
        if (name === undefined) complain(node, 'expected ${NAME}; write $${ for the two characters themselves');
        else if (value === undefined) complain(node, `the environment variable ${name} is not set`);
        return value ?? '';
      });
    },
  });
  if (complaints.length > 0) yaml.refuse(complaints);
}

/** Gives a value the type that the schema expects: `0318` may be text, and `"8"` from a variable as a number. */
function retype(yaml: YamlDocument, path: Path, expected?: string): boolean {
  const { node } = yaml.find(path);
  if (!isScalar(node) || node.value === null) return false;
  const before = node.value;
  const text = typeof before === 'string' ? before.trim().toLowerCase() : undefined;
  if (expected === 'string' && text === undefined) node.value = node.source;
  else if (expected === 'boolean' && text && Object.hasOwn(BOOLEANS, text)) node.value = BOOLEANS[text];
  else if ((expected === 'number' || expected === 'int') && text && /^-?\d+(\.\d+)?$/.test(text))
    node.value = Number(text);
  return node.value !== before;
}

function valueOf(yaml: YamlDocument): unknown {
  try {
    return yaml.document.toJS({ maxAliasCount: YAML_LIMITS.aliases });
  } catch (error) {
    const aliases = error instanceof ReferenceError;
    return yaml.refuse([{ message: aliases ? 'the aliases expand to too much' : (error as Error).message }]);
  }
}

/** Shortens a key that may be a secret, so that no error repeats it. `token:abc…` with no space is one key. */
function discreet(yaml: YamlDocument, path: Path): Path {
  const key = path.at(-1);
  const { node } = yaml.find(path);
  const bare = node === null || (isScalar(node) && node.value === null);
  if (typeof key !== 'string' || !bare || (key.length < SHORTEST_TOKEN && !key.includes(':'))) return path;
  return [...path.slice(0, -1), `${/^[a-z]+:/i.exec(key)?.[0] ?? key.slice(0, 4)}...`];
}

/** Reads YAML, and so JSON, against a schema. With an environment, `${NAME}` reads it. Throws a `FileError`. */
export function parseYaml<T>(text: string, file: string, schema: SchemaFor<T>, environment?: Environment): YamlFile<T> {
  const yaml = new YamlDocument(unpasted(text), file);
  prepare(yaml, environment);
  if (valueOf(yaml) === null) yaml.refuse([{ message: 'the file is empty' }]);
  const attempt = () => {
    const value = valueOf(yaml);
    return check(typeof schema === 'function' ? schema(value) : schema, value);
  };
  let result = attempt();
  if (result.complaints?.filter(({ path = [], expected }) => retype(yaml, path, expected)).length) result = attempt();
  if (!result.complaints) return { data: result.data, lineOf: (path) => yaml.lineOf(path) };
  return yaml.refuse(
    result.complaints
      .map(({ path = [], message }) => ({
        line: yaml.lineOf(path),
        path: message.startsWith('unknown key') ? discreet(yaml, path) : path,
        message,
      }))
      .sort((a, b) => a.line - b.line),
  );
}

export const readYaml = async <T>(
  path: string,
  schema: SchemaFor<T>,
  environment?: Environment,
): Promise<YamlFile<T>> => parseYaml(await readText(path, YAML_LIMITS.bytes), path, schema, environment);
