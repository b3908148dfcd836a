import { Injectable, Param, type PipeTransform } from '@nestjs/common';
import { z } from 'zod';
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

/** An RFC 3339 time in a query, as milliseconds. A `+` that was not encoded arrives as a space. */
export const instant = z
  .string()
  .transform((text) =>
    text
      .toUpperCase()
      .replace(/ (\d\d:\d\d)$/, '+$1')
      .replace(' ', 'T'),
  )
  .pipe(z.iso.datetime({ offset: true, error: 'expected an RFC 3339 time, such as 2026-03-01T12:00:00Z' }))
  .transform(Date.parse);

/** Both ends are included. */
export const period = {
  since: instant.optional().describe('From this RFC 3339 time'),
  until: instant.optional().describe('Up to this time'),
};

@Injectable()
class SubscriberPipe implements PipeTransform<string, string> {
  constructor(private readonly deployment: Deployment) {}

  transform(text: string): string {
    return this.deployment.kind.parseSubscriber(text);
  }
}

/** The route's `:id`, in its canonical spelling. */
export const SubscriberId = () => Param('id', SubscriberPipe);

/** The route's `:call`. */
export const CallName = () => Param('call', { schema: word.describe('Such as 204-1337.1042') });
