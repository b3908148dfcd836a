import { Refusal } from '#core/engine';
import type { Log } from './log.ts';

async function mentions(log: Log, subscriber: string): Promise<boolean> {
  for await (const page of log.select({ subscribers: [subscriber] })) if (page.length > 0) return true;
  return false;
}

/** An empty report on a mistyped identity would read as "nothing happened". */
export async function requireKnown(logs: Log[], subscribers: string[] = []): Promise<void> {
  for (const subscriber of subscribers) {
    let known = false;
    for (const log of logs) known ||= await mentions(log, subscriber);
    if (!known) throw new Refusal(`Unknown subscriber: the log has nothing of ${subscriber}`, 'notFound');
  }
}
