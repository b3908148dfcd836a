import { Cell, useCell } from '../api/cell.ts';
import { keptSince } from '../api/client.ts';
import { iso, momentOf } from '../parts/time.ts';
import { useAddress } from '../shell/address.ts';

/** As the address has it: each end is a time, or a span back from now such as `7d`. */
export type Range = { since?: string; until?: string };

/** The views that have the range in their address. */
export const RANGED = ['now', 'calls', 'events'];

/** The range of the last such view, so that it outlasts a look at a call or a subscriber. */
export const lastRange = new Cell<Range>({});

export interface Period {
  /** What to put in a link. */
  range: Range;
  /** What to ask the API for. A span back from now stays one, so the question need not change as time passes. */
  query: Range;
  from?: number;
  to?: number;
  /** The time from which the log is kept, if the range begins before it. The period is then cut to it. */
  cutAt?: number;
}

/** A time that cannot be read is left for the API to refuse. */
function endOf(text: string | undefined, side: 'at' | 'end'): [asked?: string, at?: number] {
  const moment = text === undefined ? undefined : momentOf(text);
  if (!moment || moment instanceof Error) return [text];
  const at = moment[side] ?? moment.at;
  return [moment.basis === 'now' ? text : iso(at), at];
}

export function usePeriod(): Period {
  const { query } = useAddress();
  const range = { since: query.since || undefined, until: query.until || undefined };
  const kept = useCell(keptSince);
  const [[since, from], [until, to]] = [endOf(range.since, 'at'), endOf(range.until, 'end')];
  const cut = kept !== undefined && from !== undefined && from < kept && (to ?? Infinity) >= kept;
  return cut
    ? { range, query: { since: iso(kept), until }, from: kept, to, cutAt: kept }
    : { range, query: { since, until }, from, to };
}

export const isChosen = ({ since, until }: Range): boolean => since !== undefined || until !== undefined;
