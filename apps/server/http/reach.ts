import { z } from 'zod';
import type { Database } from '#log/store';

/** For the answer to a question that need not say where to start. */
export const reach = {
  expiredBefore: z.iso.datetime().optional().describe('If no start was given and rows have expired: where this starts'),
};

/** `start` is the question's own start, if it has one. */
export async function reachFor({ log }: Database, start?: number): Promise<{ expiredBefore?: string }> {
  const cut = start === undefined ? await log.cut() : undefined;
  return cut ? { expiredBefore: new Date(cut.since).toISOString() } : {};
}
