import type { ISql } from 'postgres';
import type { History, Snapshot } from '#core/engine';

type Line = { subscriber: string; position: number; text: string; is_snapshot: boolean };

/** No snapshot has this state version, so the whole stream is read. */
const NO_VERSION = -1;

function parseSnapshot(text: string): Snapshot | undefined {
  try {
    const snapshot = JSON.parse(text) as Snapshot;
    return snapshot.state !== undefined && snapshot.length > 0 ? snapshot : undefined;
  } catch {
    return undefined;
  }
}

/** Each subscriber's last snapshot up to a position, and the rows from there. One statement, so they agree. */
export async function readHistories(
  sql: ISql,
  schema: string,
  subscribers: string[],
  stateVersion: number,
  upTo = Number.MAX_SAFE_INTEGER,
): Promise<Map<string, History>> {
  const lines = await sql<Line[]>`
    select wanted.subscriber, line.*
    from unnest(${subscribers}::text[]) as wanted (subscriber)
    left join lateral (
      select position, snapshot from ${sql.identifier(schema, 'snapshots')}
      where subscriber = wanted.subscriber and position <= ${upTo} and state_version = ${stateVersion}
      order by position desc limit 1
    ) as latest on true
    cross join lateral (
      select latest.position, latest.snapshot as text, true as is_snapshot where latest.position is not null
      union all (
        select position, body, false from log
        where position > coalesce(latest.position, 0)
          and subscriber = wanted.subscriber and position <= ${upTo}
        order by subscriber, position)
    ) as line`;
  const histories = new Map<string, History>();
  const damaged: string[] = [];
  for (const { subscriber, position, text, is_snapshot } of lines) {
    let history = histories.get(subscriber);
    if (!history) histories.set(subscriber, (history = { rows: [] }));
    if (!is_snapshot) history.rows.push({ position, body: text });
    else if (!(history.snapshot = parseSnapshot(text))) damaged.push(subscriber);
  }
  if (damaged.length === 0) return histories;
  return new Map([...histories, ...(await readHistories(sql, schema, damaged, NO_VERSION, upTo))]);
}
