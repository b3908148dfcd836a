import type { ISql } from 'postgres';
import type { History, Snapshot } from '#core/engine';
import { keyOf, partIn } from '#log/base';
import { blocksNaming, Expired, expiredUpTo, packedUpTo, requireUncut, readBlocks, Unpacked } from '#log/entries';

/** A line of the kind `packed` says that the subscriber may have rows after `position` that are packed. */
type Line = { subscriber: string; position: number; text: string; kind: 'snapshot' | 'base' | 'packed' | 'row' };

const BLOCKS_AT_ONCE = 32;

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

/** Unlike a snapshot, a line of the base cannot be done without. */
function startFromBase(history: History, line: string): void {
  try {
    history.snapshot = partIn('Stream', line);
  } catch (error) {
    history.unreadable = error as Error;
  }
}

/** Puts the packed rows of each span before the others. A damaged block fails only those who have rows in it. */
async function addPacked(sql: ISql, spans: Parameters<typeof blocksNaming>[1], histories: Map<string, History>) {
  const readers = new Map<number, typeof spans>();
  for (const span of await blocksNaming(sql, spans)) readers.set(span.last, [...(readers.get(span.last) ?? []), span]);
  for await (const blocks of readBlocks(sql, [...readers.keys()].reverse(), BLOCKS_AT_ONCE)) {
    for (const block of blocks) {
      let text: Unpacked | undefined;
      for (const { name, after, upTo } of readers.get(block.last) ?? []) {
        const history = histories.get(name) ?? { rows: [] };
        try {
          const rows = (text ??= Unpacked.of(block)).stream(name);
          history.rows.unshift(...rows.filter(({ position }) => position > after && position <= upTo));
        } catch (error) {
          history.unreadable = error as Error;
        }
      }
    }
  }
}

/** Each subscriber's last snapshot up to a position, or else their state in the base, and the rows from there. */
export async function readHistories(...[sql, ...rest]: Parameters<typeof readOnce>): Promise<Map<string, History>> {
  try {
    return await readOnce(sql, ...rest);
  } catch (error) {
    // The blocks that it was reading have just become part of the base.
    if (error instanceof Expired) return readHistories(sql, ...rest);
    throw error;
  }
}

/** One statement, so that its parts agree. */
async function readOnce(
  sql: ISql,
  schema: string,
  subscribers: string[],
  stateVersion: number,
  upTo = Number.MAX_SAFE_INTEGER,
): Promise<Map<string, History>> {
  const lines = await sql<(Line & { cut: number | null })[]>`
    select wanted.subscriber, line.*, packed.cut
    from unnest(${subscribers}::text[]) as wanted (subscriber)
    cross join (select ${packedUpTo(sql)} as last, ${expiredUpTo(sql)} as cut offset 0) as packed
    left join lateral (
      select position, snapshot from ${sql.identifier(schema, 'snapshots')}
      where subscriber = wanted.subscriber and position <= ${upTo} and state_version = ${stateVersion}
      order by position desc limit 1
    ) as latest on true
    cross join lateral (
      select latest.position, latest.snapshot as text, 'snapshot' as kind where latest.position is not null
      union all
      select 0, line, 'base' from readable_log_base_lines
      where packed.cut is not null and latest.position is null and key = ${keyOf('Stream', '')}::text || wanted.subscriber
      union all
      select coalesce(latest.position, 0), packed.last::text, 'packed' where packed.last > coalesce(latest.position, 0)
      union all (
        select position, body, 'row' from log
        where position > greatest(latest.position, packed.last, 0)
          and subscriber = wanted.subscriber and position <= ${upTo}
        order by subscriber, position)
    ) as line`;
  const histories = new Map<string, History>();
  const damaged: string[] = [];
  const spans = [];
  for (const { subscriber, position, text, kind } of lines) {
    let history = histories.get(subscriber);
    if (!history) histories.set(subscriber, (history = { rows: [] }));
    if (kind === 'row') history.rows.push({ position, body: text });
    else if (kind === 'base') startFromBase(history, text);
    else if (kind === 'packed') spans.push({ name: subscriber, after: position, upTo: Math.min(Number(text), upTo) });
    else if (!(history.snapshot = parseSnapshot(text))) damaged.push(subscriber);
  }
  if (spans.length > 0) {
    await addPacked(sql, spans, histories);
    await requireUncut(sql, undefined, lines[0]?.cut ?? 0);
  }
  if (damaged.length === 0) return histories;
  return new Map([...histories, ...(await readHistories(sql, schema, damaged, NO_VERSION, upTo))]);
}
