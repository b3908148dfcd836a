import { Refusal } from '#core/engine';
import { andReach } from '#log/entries';
import type { Filter, Log } from './log.ts';

/** Whether the log or its base has anything of a subscriber or a call. */
export async function isKnown(log: Log, { subscribers, call }: Pick<Filter, 'subscribers' | 'call'>): Promise<boolean> {
  const inBase = call === undefined ? log.base?.parts('Stream', subscribers) : log.base?.parts('Call', [call]);
  for await (const page of inBase ?? []) if (page.length > 0) return true;
  for await (const page of log.select({ subscribers, call })) if (page.length > 0) return true;
  return false;
}

/** An empty report on a mistyped identity would read as "nothing happened". */
export async function requireKnown(logs: Log[], subscribers: string[] = []): Promise<void> {
  for (const subscriber of subscribers) {
    let known = false;
    for (const log of logs) known ||= await isKnown(log, { subscribers: [subscriber] });
    if (known) continue;
    const reach = andReach(logs.find(({ cut }) => cut)?.cut);
    throw new Refusal(`Unknown subscriber: the log has nothing of ${subscriber}${reach}`, 'notFound');
  }
}
