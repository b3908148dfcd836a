import type { Row } from '#core/engine';
import { bulk, key, type Statement } from './statement.ts';

const MINUTE = 60_000;

interface Count {
  minute: number;
  type: string;
  reason: string;
  count: number;
  first: number;
  last: number;
}

export function eventCountProjection(schema: string): (rows: Row[]) => Statement[] {
  const add = bulk<Count>(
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

  return (rows) => {
    const counts: Count[] = [];
    const latest = new Map<string, Count>();
    for (const { at, event, position } of rows) {
      const minute = at - (at % MINUTE);
      const reason = event.reason === undefined ? '' : key(event.reason);
      const name = reason === '' ? event.type : `${event.type} ${reason}`;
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
    return add(counts);
  };
}
