import { z } from 'zod';
import { DatabaseLog, readEventTypes, requireAnswerable } from '#log/audit';
import { NETWORK_STREAM, type Row } from '#core/engine';
import type { LogFilter } from '#log/store';
import { isNumberStream } from '#core/half-call';
import { type NetworkKind, readSubscriber } from '#core/networks';
import { pageOf } from '#log/projections';
import type { Deployment } from '../deployment.ts';
import { afterPosition, pageSize } from '../http/paging.ts';
import { period, word } from '../http/parameters.ts';
import { reachFor } from '../http/reach.ts';

export const eventKinds = {
  type: z
    .preprocess((types) => [types].flat().join(), z.string().min(1).max(4000))
    .optional()
    .describe('One or more types of event, with commas between'),
  reason: word.optional().describe('Why something was refused or ended, as the event has it'),
};

export const eventFilter = {
  subscriber: word.optional().describe("A subscriber; or `network` for the deployment's own events"),
  call: word.optional(),
  ...eventKinds,
};
export type EventFilter = z.infer<z.ZodObject<typeof eventFilter>>;

export const eventPaging = (first: 'oldest' | 'newest') => ({
  ...period,
  order: z.enum(['oldest', 'newest']).default(first).describe('Which come first'),
  after: afterPosition,
  limit: pageSize,
});
type EventPaging = z.infer<z.ZodObject<ReturnType<typeof eventPaging>>>;

export const typesOf = (kind: NetworkKind, list?: string): string[] | undefined =>
  list === undefined ? undefined : readEventTypes(kind, list);

export function logFilterOf(
  { subscriber, call, type, reason }: EventFilter,
  { kind, settings }: Deployment,
): LogFilter {
  const asItIs = subscriber === undefined || subscriber === NETWORK_STREAM || isNumberStream(subscriber);
  return {
    subscriber: asItIs ? subscriber : readSubscriber(subscriber, settings),
    call,
    types: typesOf(kind, type),
    reason,
  };
}

export async function readRows({ database }: Deployment, filter: LogFilter & { limit: number }): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const page of database.log.rows(filter)) rows.push(...page.map(({ row }) => row));
  return rows;
}

export async function eventPage(deployment: Deployment, filter: EventFilter & EventPaging) {
  const { call, since, until, order, after, limit } = filter;
  const start = since ?? (order === 'oldest' ? after : undefined);
  if (call !== undefined && start === undefined && (await deployment.database.log.cut())) {
    await requireAnswerable(await DatabaseLog.open(deployment.database), { call });
  }
  const place = order === 'oldest' ? { after } : { newestFirst: true, upTo: after && after - 1 };
  const wanted = { ...logFilterOf(filter, deployment), since, until, ...place, limit: limit + 1 };
  const page = pageOf(await readRows(deployment, wanted), limit, ({ position }) => position);
  return { ...page, ...(await reachFor(deployment.database, start)) };
}
