import type { ErrorFrame } from '#links/air';
import { readBase } from '#log/base';
import { reachOf } from '#log/entries';
import type { Database } from '#log/store';

/**
 * Where to start for a station that has had its downlinks up to `after`, and the refusal of those that have expired
 * since. A quiet station's last downlink may be older than the log, and then it has missed nothing.
 */
export async function startOfDownlinks(
  { log, sql }: Database,
  station: string,
  after: number,
): Promise<{ start: number; refusal?: ErrorFrame }> {
  const base = after < ((await log.cut())?.position ?? 0) ? await readBase(sql) : undefined;
  if (!base) return { start: after };
  const [, last = 0] = base.downlinks.find(([name]) => name === station) ?? [];
  const error = `the downlinks after ${after} and up to ${last} have expired: the log ${reachOf(base)}`;
  return { start: base.position, refusal: last > after ? { error } : undefined };
}
