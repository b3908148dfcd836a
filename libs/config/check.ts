import type { z } from 'zod';
import type { Complaint, Path } from './file-error.ts';
import { choices } from './nearest.ts';

export type Checked<T> = { data: T; complaints?: undefined } | { complaints: (Complaint & { expected?: string })[] };

/** No token is shorter. So an error may quote a shorter text, which cannot be a token put in the wrong place. */
export const SHORTEST_TOKEN = 16;
const SECRET_KEY = /token|secret|password|database|^key$/i;
const TYPES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'keys and values',
  record: 'keys and values',
};

function found(input: unknown, path: Path = []): string {
  if (input === null) return ', but it is empty';
  if (typeof input === 'object') return Array.isArray(input) ? ', not a list' : ', not keys and values';
  const text = JSON.stringify(input) ?? '';
  const key = path.findLast((part) => typeof part === 'string') ?? '';
  return text === '' || text.length >= SHORTEST_TOKEN || SECRET_KEY.test(key) ? '' : `, not ${text}`;
}

function bound(issue: z.core.$ZodRawIssue, words: string, limit: number | bigint): string {
  if (issue.origin === 'string') return `expected ${words} ${limit} characters`;
  if (issue.origin === 'array') return `expected ${words} ${limit} ${limit === 1 ? 'entry' : 'entries'}`;
  return `expected ${words} ${limit}${found(issue.input)}`;
}

function word(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'invalid_type': {
      const expected = `expected ${TYPES[issue.expected] ?? issue.expected}`;
      return issue.input === undefined ? `missing: ${expected}` : expected + found(issue.input, issue.path);
    }
    case 'invalid_value': {
      const expected = choices(issue.input, issue.values.map(String));
      return issue.input === undefined ? `missing: ${expected}` : `unknown value${shown(issue)}: ${expected}`;
    }
    case 'too_small':
      return bound(issue, issue.inclusive === false ? 'more than' : 'at least', issue.minimum);
    case 'too_big':
      return bound(issue, issue.inclusive === false ? 'less than' : 'at most', issue.maximum);
    default:
      return undefined;
  }
}

const shown = ({ input, path }: z.core.$ZodRawIssue): string =>
  typeof input === 'object' ? '' : found(input, path).replace(', not', '');

/** Checks a value, and words each complaint for whoever typed it. No complaint repeats what may be a secret. */
export function check<T>(schema: z.ZodType<T>, value: unknown): Checked<T> {
  const known = new Map<string[], string[]>();
  const result = schema.safeParse(value, {
    error(issue) {
      if (issue.code !== 'unrecognized_keys') return word(issue);
      known.set(issue.keys, Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {}));
      return undefined;
    },
  });
  if (result.success) return { data: result.data };

  const complaintsOf = (issue: z.core.$ZodIssue, parent: Path): (Complaint & { expected?: string })[] => {
    const path = [...parent, ...issue.path];
    if (issue.code === 'unrecognized_keys') {
      const keys = known.get(issue.keys) ?? [];
      return issue.keys.map((key) => ({
        path: [...path, key],
        message: keys.length > 0 ? `unknown key: ${choices(key, keys)}` : 'unknown key',
      }));
    }
    // If the value has the type of only one of a union's forms, report that form's complaints.
    const meant = issue.code === 'invalid_union' ? issue.errors.filter((form) => !form.some(isOtherType)) : [];
    if (meant.length === 1) return meant.flat().flatMap((inner) => complaintsOf(inner, path));
    const cause = issue.code === 'invalid_union' && meant.length === 0 ? issue.errors[0]?.[0] : issue;
    return [{ path, message: issue.message, expected: cause?.code === 'invalid_type' ? cause.expected : undefined }];
  };
  return { complaints: result.error.issues.flatMap((issue) => complaintsOf(issue, [])) };
}

const isOtherType = ({ code, path }: z.core.$ZodIssue): boolean => code === 'invalid_type' && path.length === 0;
