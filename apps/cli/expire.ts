import { createInterface } from 'node:readline/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { networkKinds } from '#core/networks';
import { lastOlder } from '#log/entries';
import { type Database, describeUnacknowledged, expireLog, type Expiry, overdue, recordExpiry } from '#log/store';
import { counted } from './counted.ts';
import { withProgress } from './progress.ts';
import { UsageError } from './usage-error.ts';

/** A peer's acknowledgement is stored up to a second after it came. */
const ACKNOWLEDGED_WITHIN_MS = 2500;

async function confirm(question: string): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')));
  const answer = await Promise.race([terminal.question(`${question} [y/N] `).catch(() => ''), closed]);
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new Error('Nothing was deleted');
}

/** What `swmi log expire` does before it gives the disk back. */
export async function expireBefore(database: Database, before: number, yes = false): Promise<Expiry> {
  const time = new Date(before).toISOString();
  if (before > Date.now()) throw new UsageError(`--before: ${time} is in the future, and nothing was deleted`);
  const settings = await database.log.settings();
  if (!settings) return { rows: 0, parked: 0 };
  const due = (await lastOlder(database.sql, before)) - ((await database.log.cut())?.position ?? 0);
  if (due > 0 && !yes && process.stdin.isTTY) {
    await confirm(`Delete the ${counted(due, 'row')} of ${settings.network} from before ${time}, for good?`);
  }
  const end = performance.now() + ACKNOWLEDGED_WITHIN_MS;
  while ((await overdue(database, before)).heldBack && performance.now() < end) await sleep(250);

  const { rules } = networkKinds[settings.kind];
  const expiry = await withProgress('Expiring', (onProgress) =>
    expireLog(database, {
      rules,
      before,
      by: 'swmi log expire',
      record: (event) => recordExpiry(database, rules, event),
      onProgress,
      onWait: () => console.error('Waiting for an audit or a rebuild to end.'),
    }),
  );
  const { heldBack, parked } = expiry;
  if (heldBack) console.error(`Warning: not all of those rows were deleted. ${describeUnacknowledged(heldBack)}.`);
  if (parked > 0) console.error(`Warning: ${counted(parked, 'parked message')} that nobody had settled expired too.`);
  return expiry;
}
