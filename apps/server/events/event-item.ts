import { z } from 'zod';
import type { Row, Rules } from '#core/engine';
import { describeRow } from '#core/networks';

/** The OpenAPI description puts the network's own events in place of these two. */
const eventType = z.string().meta({ id: 'EventType' });
export const loggedEvent = z.looseObject({}).meta({ id: 'Event' });

export const eventItem = z
  .object({
    position: z.int(),
    type: eventType,
    at: z.iso.datetime(),
    subscriber: z.string(),
    call: z.string().optional(),
    by: z.string().optional().describe("On the first event of an operator's order: the token's name"),
    text: z.string().describe('The event in plain words'),
    clause: z.string().optional().describe('The clause of the standard behind it'),
    event: loggedEvent,
  })
  .meta({ id: 'EventItem' });

export type EventItem = z.infer<typeof eventItem>;

export function eventItemOf(rules: Rules, row: Row): EventItem {
  const { position, event, subscriber } = row;
  const at = new Date(row.at).toISOString();
  return {
    position,
    type: event.type,
    at,
    subscriber,
    call: event.call,
    by: row.input && 'by' in row.input ? row.input.by : undefined,
    ...describeRow(rules, row),
    event: { ...event },
  };
}
