import { setTimeout as sleep } from 'node:timers/promises';
import type { ISql } from 'postgres';
import { type Rules, UnreadableRow } from '#core/engine';
import { LOCKS, reasonOf } from './connection.ts';
import type { Database } from './database.ts';
import { projectionsAreCurrent } from './layout.ts';
import { PostgresStore } from './postgres-store.ts';
import { repairProjections } from './rebuild.ts';
import { type Timing, WriterSession } from './writer-session.ts';

const TIMING: Timing = { beat: 250, frozenAfter: 5000, answerWithin: 10_000 };

/** A batch's statements find rows by key, so one plan always serves. A commit must be on disk before its answer. */
const WRITER_SETTINGS = `
  set plan_cache_mode = force_generic_plan;
  set enable_seqscan = off;
  select set_config('synchronous_commit', 'on', false) where current_setting('synchronous_commit') = 'off'`;

/**
 * A commit that was still waiting for a synchronous replica when its server crashed, or its session was ended, can be
 * read all the same. This one follows it, so nothing is sent from the log that a promotion could take back.
 */
const SETTLE = 'update projections.progress set layout = layout';

/** The right to write. It is good for one engine: after a failure, release it and acquire another. */
export interface WriterLease {
  store: PostgresStore;
  /** Aborted, with the reason, once the lock may be gone or the lease is released. Every later commit fails. */
  lost: AbortSignal;
  release(): Promise<void>;
}

export interface AcquireOptions {
  /** For rebuilding projections that are missing, behind the log or of another release. */
  rules: Rules;
  /** Gives up the wait. It does not end a lease that has been acquired. */
  signal?: AbortSignal;
  /** Told why this node is not the writer yet, whenever the reason changes. */
  onWait?: (reason: string) => void;
  timing?: Partial<Timing>;
}

/**
 * The session that has the lock. `since` is when it fell idle, so it stays the same for a frozen writer. It is null
 * while the database is working for that session.
 */
type Holder = { pid: number; since: string | null; replicating: boolean | null };

async function holderOfLock(sql: ISql): Promise<Holder | undefined> {
  const [holder] = await sql<Holder[]>`
    select pid, case when wait_event_type = 'Client' then state_change::text end as since,
      wait_event = 'SyncRep' and state_change < now() - interval '1 s' as replicating
    from pg_locks join pg_stat_activity using (pid)
    where locktype = 'advisory' and granted and classid = ${LOCKS.space} and objid = ${LOCKS.writer}
      and datname = current_database() and database = datid`;
  return holder;
}

async function tryLock(sql: ISql): Promise<boolean> {
  const [server] = await sql<{ locked: boolean | null }[]>`
    select case when current_setting('transaction_read_only') = 'off'
      then pg_try_advisory_lock(${LOCKS.space}::int, ${LOCKS.writer}::int) end as locked`;
  if (server?.locked === null) throw new Error('the database is read-only');
  return server?.locked ?? false;
}

/**
 * Waits for the lock, and ends the session of a writer that has frozen. A PostgreSQL timeout would not do: none runs
 * while a batch is half sent, and it would also end a writer that has no standby to take over.
 */
async function awaitLock(session: WriterSession, timing: Timing, onWait: (reason: string) => void): Promise<void> {
  let seen: (Holder & { at: number }) | undefined;
  while (!(await session.locked(tryLock))) {
    const holder = await session.locked(holderOfLock);
    onWait(holder?.replicating ? 'a commit is waiting for a synchronous replica' : 'another node is the writer');
    if (!holder?.since || holder.pid !== seen?.pid || holder.since !== seen.since) {
      seen = holder && { ...holder, at: performance.now() };
    } else if (performance.now() - seen.at >= timing.frozenAfter) {
      await session.locked((sql) => sql`select pg_terminate_backend(${holder.pid}::int)`);
    }
    await sleep(timing.beat);
  }
  await session.locked((sql) => sql.unsafe(WRITER_SETTINGS));
  session.startHeartbeat();
}

/**
 * Waits until this node is the writer, through any outage of the database. Rejects only when `signal` is aborted, or
 * when the projections need a rebuild and an event cannot be read.
 */
export async function acquireWriter(database: Database, options: AcquireOptions): Promise<WriterLease> {
  const { rules, signal } = options;
  const timing = { ...TIMING, ...options.timing };
  let lastReason: string | undefined;
  const onWait = (reason: string) => {
    if (reason !== lastReason) options.onWait?.(reason);
    lastReason = reason;
  };
  for (;;) {
    signal?.throwIfAborted();
    const session = new WriterSession(database.url, timing);
    const giveUp = () => void session.end(signal?.reason);
    signal?.addEventListener('abort', giveUp);
    try {
      const server = await session.open();
      if (server) database.follow(server);
      await awaitLock(session, timing, onWait);
      if (!(await session.reading(projectionsAreCurrent))) {
        onWait('the projections are being rebuilt');
        await repairProjections(database, rules, session.lost);
      }
      await session.locked((sql) => sql.unsafe(SETTLE));
      const release = () => session.end(new Error('the lease was released'));
      return { store: new PostgresStore(session), lost: session.lost, release };
    } catch (error) {
      await session.end(error);
      signal?.throwIfAborted();
      if (error instanceof UnreadableRow) throw error;
      onWait(reasonOf(error));
    } finally {
      signal?.removeEventListener('abort', giveUp);
    }
    await sleep(timing.beat);
    signal?.throwIfAborted();
    await database.revive().catch((error: unknown) => onWait(reasonOf(error)));
  }
}
