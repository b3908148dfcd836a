import { readRow, type StoredRow } from '#core/engine';
import { type Database, restoreLog } from '#log/store';
import { networkKinds } from '#core/networks';
import { Aggregates } from './aggregates.ts';
import { requireVouched } from './expired.ts';
import { type Head, type Log, type Pages, requireWhole } from './log.ts';
import { intact } from './verify.ts';

/** Each event is also replayed, or a log could be committed that no server can then load. */
async function* soundRows(log: Log, sealed?: Head): Pages<StoredRow> {
  const aggregates = await Aggregates.from(networkKinds[(await log.identity()).kind].rules, log.base?.parts('Stream'));
  let position = log.base?.position ?? 0;
  for await (const entries of intact(log, sealed)) {
    const page = entries.map(({ body, hash }) => ({ row: readRow(++position, body), body, hash }));
    for (const { row } of page) aggregates.follow(row);
    if (page.length > 0) yield page;
  }
}

/** Copies a whole log into an empty database, or nothing of it. Returns the number of rows. */
export async function restoreInto(database: Database, log: Log, sealed?: Head): Promise<number> {
  requireWhole(log, 'be restored');
  // First, so that a base that was altered is named as such, and not by what the database makes of it.
  if (log.base) await requireVouched(log.base, intact(log, sealed));
  return restoreLog(database, soundRows(log, sealed), log.base);
}
