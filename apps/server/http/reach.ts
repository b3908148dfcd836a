import { z } from 'zod';
import type { Cut } from '#log/entries';
import type { Database } from '#log/store';

/** For the answer to a question that need not say where to start. */
export const reach = {
  expiredBefore: z.iso.datetime().optional().describe('If no start was given and rows have expired: where this starts'),
};

/** For a period whose start is a default, which a cut shortens. */
export const reachWithin = (cut: Cut | undefined, start = -Infinity): { expiredBefore?: string } =>
  cut && start < cut.since ? { expiredBefore: new Date(cut.since).toISOString() } : {};

/** `start` is the question's own start, if it has one. */
export async function reachFor({ log }: Database, start?: number): Promise<{ expiredBefore?: string }> {
  return start === undefined ? reachWithin(await log.cut()) : {};
}
