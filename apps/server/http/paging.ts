import { z } from 'zod';
import { wholeNumber, word } from './parameters.ts';

export const PAGE_SIZE = { usual: 100, largest: 1000 };
const AFTER = 'The `next` of the page before';

export const pageSize = wholeNumber(1, PAGE_SIZE.largest).default(PAGE_SIZE.usual).describe('The most items on a page');

export const afterWord = word.optional().describe(AFTER);
export const afterPosition = wholeNumber(0).optional().describe(AFTER);

/** Encodes a page's key of several parts as one opaque string, so that its form can change later. */
export const withCursor = <Item>({ items, next }: { items: Item[]; next: unknown[] | null }) => ({
  items,
  next: next && Buffer.from(JSON.stringify(next)).toString('base64url'),
});

export const afterCursor = <Key>(key: z.ZodType<Key>) =>
  z
    .string()
    .transform((text, context) => {
      try {
        return key.parse(JSON.parse(Buffer.from(text, 'base64url').toString()));
      } catch {
        context.addIssue('expected the `next` of an earlier page of this list');
        return z.NEVER;
      }
    })
    .optional()
    .describe(AFTER);

const part = word.or(z.literal(''));
export const afterTime = afterCursor(z.tuple([z.int(), part, part]));

export const pageOfItems = <Item extends z.ZodType, Key extends z.ZodType>(item: Item, key: Key) =>
  z.object({ items: z.array(item), next: key.nullable().describe('For `after`; null on the last page') });
