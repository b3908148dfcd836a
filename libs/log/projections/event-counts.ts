import type { Row } from '#core/engine';
import { bulk, key, type Statement } from './statement.ts';

const MINUTE = 60_000;

export interface Count {
  minute: number;
  type: string;
  reason: string;
  count: number;
  first: number;
  last: number;
}

const nameOf = (type: string, reason: string) => (reason === '' ? type : `${type} ${reason}`);

export function eventCountProjection(schema: string): (counts: Count[]) => Statement[] {
  return bulk<Count>(
    {
      minute: ['bigint', ({ minute }) => minute],
      type: ['text', ({ type }) => key(type)],
      reason: ['text', ({ reason }) => reason],
      count: ['bigint', ({ count }) => count],
      first_position: ['bigint', ({ first }) => first],
      last_position: ['bigint', ({ last }) => last],
    },
    (names, values) => `insert into ${schema}.event_counts as old (${names})
      select minute, type, coalesce(reason, ''), count, first_position, last_position from (${values}) as new (${names})
      on conflict (type, minute, reason)
      do update set count = old.count + excluded.count, last_position = excluded.last_position`,
  );
}

/** `earlier` are the counts of the rows just before, which these go on from. */
export function countsIn(rows: Row[], earlier: Count[] = []): Count[] {
  const counts = earlier.map((count) => ({ ...count }));
  const latest = new Map(counts.map((count) => [nameOf(count.type, count.reason), count]));
  for (const { at, event, position } of rows) {
    const minute = at - (at % MINUTE);
    const reason = event.reason === undefined ? '' : key(event.reason);
    const name = nameOf(event.type, reason);
    const known = latest.get(name);
    if (known?.minute === minute) {
      known.count++;
      known.last = position;
    } else {
      const count = { minute, type: event.type, reason, count: 1, first: position, last: position };
      latest.set(name, count);
      counts.push(count);
    }
  }
  return counts;
}
