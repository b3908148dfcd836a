import type { ISql } from 'postgres';
import { type LogExpired, NETWORK_STREAM, networkEvent, type Rules } from '#core/engine';
import { type Base, BaseHash, type BaseSource, DamagedBase, firstLine, readBase } from '#log/base';
import { lastPosition } from '#log/entries';
import { loadAround } from '#log/projections';
import { cutTree } from '#log/tree';
import type { Database } from '../database.ts';
import { hasProjections } from '../packing/pack.ts';
import { inTurn } from '../packing/turns.ts';
import { repairProjections } from '../rebuild.ts';
import { deleteRows } from './delete.ts';
import { NextBase } from './next-base.ts';
import { nextCut, type Unacknowledged } from './reach.ts';
import { withoutReaders } from './readers.ts';

export interface ExpireOptions {
  rules: Rules;
  /** The rows that are older than this time go. */
  before: number;
  by: LogExpired['by'];
  /** About the most rows that go. */
  most?: number;
  /** Resolves once the writer has stored the event. */
  record: (event: LogExpired) => Promise<unknown>;
  /** After each page. The work goes on when it has resolved, so it can set the pace. */
  onProgress?: (done: number, total: number) => void | Promise<void>;
  /** Told when an audit or a rebuild has kept it waiting for some seconds. */
  onWait?: () => void;
  signal?: AbortSignal;
  /** How many subscribers are kept in memory. */
  room?: number;
}

export interface Expiry {
  rows: number;
  /** The parked messages among them that nobody had settled. */
  parked: number;
  /** Why some of the rows that were due are still there. */
  heldBack?: Unacknowledged;
}

/** The position of the row that commits the chain to a base. */
async function commitment({ log }: Database, base: string): Promise<number | undefined> {
  for await (const page of log.rows({ subscriber: NETWORK_STREAM, types: ['LogExpired'], newestFirst: true })) {
    const found = page.find(({ row }) => (networkEvent(row) as LogExpired).base === base);
    if (found) return found.row.position;
  }
  return undefined;
}

/** The next base would make a forged one good. */
async function requireGenuine(database: Database, base: BaseSource): Promise<void> {
  const hash = new BaseHash();
  for await (const lines of base.lines()) hash.add(lines);
  if (!(await commitment(database, hash.hex()))) throw new DamagedBase('no LogExpired event has its hash');
}

async function requireRight(sql: ISql): Promise<void> {
  const [allowed] = await sql`select where has_function_privilege('expire_rows'::regproc, 'execute')`;
  if (!allowed) throw new Error("The database's role may not expire rows: docs/retention.md lists the rights for that");
}

/** Has the chain commit to the next base, and returns the position of that row. */
async function commitTo(database: Database, next: NextBase, base: Base, { by, record }: ExpireOptions) {
  const recordBase = async () => {
    const hash = await next.hash(firstLine(base));
    await record({ type: 'LogExpired', by, upTo: base.position, hashThen: base.hash, before: base.since, base: hash });
    const position = await commitment(database, hash);
    if (position === undefined) throw new Error('The writer has not recorded the expiry');
    return position;
  };
  const head = await lastPosition(database.sql);
  await next.keepThoseWithRows(base.position, head);
  const event = await recordBase();
  // From the event on, the writer starts a stream that was left out afresh. Until then it may have gone on with one.
  return (await next.keepThoseWithRows(head, event)) ? recordBase() : event;
}

/**
 * Deletes old rows while traffic runs: it works out the base, has the writer record its hash, and then deletes in one
 * transaction. If it is cut short, at most that event is left. Only `compactTables` gives the room back.
 */
export function expireLog(database: Database, options: ExpireOptions): Promise<Expiry> {
  const { rules, before, most = Infinity, onProgress, onWait, room, signal = new AbortController().signal } = options;

  async function expire(sql: ISql): Promise<Expiry> {
    await requireRight(sql);
    if (!(await hasProjections(sql))) await repairProjections(database, rules, signal);
    const present = await readBase(database.sql);
    const start = present?.position ?? 0;
    const { upTo, since, heldBack } = await nextCut(database, before, start + most);
    if (upTo <= start) return { rows: 0, parked: 0, heldBack };

    if (present) await requireGenuine(database, present);
    const next = new NextBase(sql, database.sql, rules, present);
    const folded = await next.fold(upTo, (position) => onProgress?.(position - start, upTo - start), room);
    const base: Base = {
      ...folded,
      since: Math.max(since, present?.since ?? 0),
      load: await loadAround(sql, folded.at),
      tree: await cutTree(database.sql, upTo),
    };
    const event = await commitTo(database, next, base, options);
    const parked = await withoutReaders(sql, () => deleteRows(sql, base, event), onWait);
    return { rows: upTo - start, parked, heldBack };
  }
  return inTurn(database, expire, signal);
}
