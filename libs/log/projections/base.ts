import type { IdentifierChange, Mark } from '#core/engine';
import { type CallMark, callMarkProjection, type Place } from './call-marks.ts';
import { type Count, eventCountProjection } from './event-counts.ts';
import { identifierHistoryProjection, identifierProjection } from './identifiers.ts';
import { type Cursor, linkProjections } from './links.ts';
import { type LoadStep, loadStepProjection } from './load-steps.ts';
import type { Said } from './queries/call-details.ts';
import { insert, type Statement } from './statement.ts';
import { subscriberProjections } from './subscribers.ts';

/** What the projections keep of rows that have expired, beside subscribers, identifiers and calls. It names nobody. */
export interface Carried {
  cursors: Cursor[];
  lineage: Mark[];
  /** Of the last of those rows' minutes. */
  counts: Count[];
  load: LoadStep[];
}

export type ExpiredMark = CallMark<Place & Said>;

/** Puts the parts of a log's base into one schema of projections. */
export function baseProjections(schema: string) {
  const marks = callMarkProjection(schema);
  const said = insert<ExpiredMark['row']>(
    `${schema}.expired_marks`,
    {
      position: ['bigint', ({ position }) => position],
      said: ['text', ({ parties, reason }) => JSON.stringify({ parties, reason })],
    },
    'on conflict do nothing',
  );
  const history = identifierHistoryProjection(schema);
  return {
    start: (position: number, { cursors, lineage, counts, load }: Carried): Statement[] => [
      { text: `update ${schema}.progress set position = $1::bigint`, parameters: [String(position)] },
      ...linkProjections(schema)({ cursors, lineage, outbox: [], blocks: [] }),
      ...eventCountProjection(schema)(counts),
      ...loadStepProjection(schema)(load),
    ],
    subscribers: subscriberProjections(schema),
    identifiers: identifierProjection(schema),
    /** An identifier that is still taken keeps the start of that use. */
    uses: (changes: IdentifierChange[]) => history(changes.filter(({ change }) => change === 'taken')),
    marks: (open: ExpiredMark[]) => [...marks(open), ...said(open.map(({ row }) => row))],
  };
}
