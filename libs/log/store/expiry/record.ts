import { setTimeout as sleep } from 'node:timers/promises';
import { Batch, chain, type LogExpired, NETWORK_STREAM, ROW_VERSION, type Rules } from '#core/engine';
import type { Database } from '../database.ts';
import { acquireWriter, type WriterLease } from '../election.ts';

const LOOK_EVERY_MS = 100;
const PATIENCE_MS = 60_000;

/** Undefined if a node is the writer. */
function leaseIfFree(database: Database, rules: Rules): Promise<WriterLease | undefined> {
  const taken = new AbortController();
  return acquireWriter(database, { rules, signal: taken.signal, onWait: () => taken.abort() }).catch(
    (error: unknown) => {
      if (taken.signal.aborted) return undefined;
      throw error;
    },
  );
}

/** Without an engine, which would also decide whatever has fallen due, with no station to tell. */
async function append({ store }: WriterLease, rules: Rules, event: LogExpired): Promise<void> {
  const { head } = await store.recover();
  if (!head) throw new Error('The log is empty');
  const batch = new Batch(rules.stateVersion);
  const [position, at] = [head.position + 1, Math.max(head.at, Date.now())];
  batch.rows.push(chain(head.hash, { position, at, version: ROW_VERSION, subscriber: NETWORK_STREAM, event }));
  await store.commit(batch);
}

/** Records an expiry from outside a node. It leaves the event for the writer, or is itself the writer for a moment. */
export async function recordExpiry(database: Database, rules: Rules, event: LogExpired): Promise<void> {
  const { sql } = database;
  const text = JSON.stringify(event);
  const withdraw = async () => (await sql`delete from takings where event = ${text} returning id`).length > 0;
  await sql`insert into takings (event) values (${text})`;
  for (const end = performance.now() + PATIENCE_MS; performance.now() < end; await sleep(LOOK_EVERY_MS)) {
    if ((await sql`select from takings where event = ${text}`).length === 0) return;
    const lease = await leaseIfFree(database, rules);
    if (!lease) continue;
    try {
      return (await withdraw()) ? await append(lease, rules, event) : undefined;
    } finally {
      await lease.release();
    }
  }
  await withdraw();
  throw new Error('The writer has not recorded the expiry within a minute, so nothing was deleted');
}
