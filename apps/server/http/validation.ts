import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import type { z } from 'zod';
import { check, decodeText, formatComplaint } from '#config';
import { Problem } from './problem.ts';

const MOST_COMPLAINTS = 20;
const LONGEST_COMPLAINT = 400;

/** Throws a 400 that names each key, and what was expected. */
export function valid<T>(schema: z.ZodType<T>, value: unknown, name?: string): T {
  const result = check(schema, value);
  if (!result.complaints) return result.data;
  const errors = result.complaints
    .slice(0, MOST_COMPLAINTS)
    .map(({ path = [], message }) => formatComplaint({ path: name ? [name, ...path] : path, message }))
    .map((text) => text.slice(0, LONGEST_COMPLAINT));
  throw new Problem(400, errors.join('; '), { errors });
}

export function json(body: unknown): unknown {
  if (!Buffer.isBuffer(body) || body.length === 0) throw new Problem(400, 'The request needs a JSON body');
  try {
    return JSON.parse(decodeText(body, 'utf-8'));
  } catch (error) {
    throw new Problem(400, `The body is not JSON: ${(error as Error).message}`);
  }
}

/** The query parameters that are lists. Of any other, a second value could only be dropped or misread. */
const LISTS = ['type'];

function refuseRepeats(query: object): void {
  const errors = Object.entries(query)
    .filter(([name, value]) => Array.isArray(value) && !LISTS.includes(name))
    .slice(0, MOST_COMPLAINTS)
    .map(([name]) => `${name.slice(0, 64)}: was given more than once, and takes one value`);
  if (errors.length > 0) throw new Problem(400, errors.join('; '), { errors });
}

/**
 * Checks each `@Body`, `@Query` and `@Param` that has a zod `schema`. A body stays a Buffer until here, whatever its
 * content type, so nothing is parsed for a caller without a token.
 */
export class Validation implements PipeTransform {
  transform(value: unknown, { schema, type, data }: ArgumentMetadata): unknown {
    if (type === 'query') refuseRepeats(data === undefined ? (value as object) : { [data]: value });
    return schema ? valid(schema as z.ZodType, type === 'body' ? json(value) : value, data) : value;
  }
}
