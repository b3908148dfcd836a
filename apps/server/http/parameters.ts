import { Injectable, Param, type PipeTransform } from '@nestjs/common';
import { z } from 'zod';
import { readSubscriber } from '#core/networks';
import { TimeReader, Unreadable } from '#typed';
import { Deployment } from '../deployment.ts';

const LARGEST_INTEGER = 2 ** 31 - 1;

/** A whole number in a query. */
export const wholeNumber = (min: number, max = Number.MAX_SAFE_INTEGER) =>
  z.preprocess(
    (text) => (typeof text === 'string' && /^-?\d+$/.test(text) ? Number(text) : text),
    z.int().min(min).max(max),
  );

/** A name or an identity. PostgreSQL takes no NUL, and no name has a control character. */
export const word = z
  .string()
  .min(1)
  .max(200)
  .refine((text) => !/\p{Cc}/u.test(text), 'expected no control characters');

export const flag = z.preprocess((text) => ({ true: true, false: false })[String(text)] ?? text, z.boolean());

/** An area or a call identifier. */
export const smallNumber = wholeNumber(0, LARGEST_INTEGER);

export const area = smallNumber.optional().describe('Only this location area');

const rfc3339 = z.iso.datetime({ offset: true });

/** A node does not know its client's zone, so it takes only the typed times that need none. */
function timeIn(query: string): number | undefined {
  // A `+` that was not encoded arrives as a space.
  const text = query.replace(/(:\d\d(?:\.\d+)? ?) (\d\d:\d\d)$/, '$1+$2');
  if (rfc3339.safeParse(text).success) return Date.parse(text);
  try {
    const { at, basis } = new TimeReader('UTC').moment(text);
    return basis === 'zone' ? undefined : at;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** A time in a query, as milliseconds. */
export const instant = z.string().transform((text, context) => {
  const at = timeIn(text);
  if (at !== undefined) return at;
  context.addIssue('expected an RFC 3339 time, such as 2026-03-01T12:00:00Z, or a span back from now, such as 7d');
  return z.NEVER;
});

/** Both ends are included. */
export const period = {
  since: instant.optional().describe('From this RFC 3339 time'),
  until: instant.optional().describe('Up to this time'),
};

@Injectable()
class SubscriberPipe implements PipeTransform<string, string> {
  constructor(private readonly deployment: Deployment) {}

  transform(text: string): string {
    return readSubscriber(text, this.deployment.settings);
  }
}

/** The route's `:id`, in its canonical spelling. */
export const SubscriberId = () => Param('id', SubscriberPipe);

/** The route's `:call`. */
export const CallName = () => Param('call', { schema: word.describe('Such as 204-1337.1042') });
