import { networkEvent, UnreadableRow } from '#core/engine';
import { BrokenLog } from './fault.ts';
import { identity } from './format.ts';
import type { Identity, Log } from './log.ts';

/** Every log begins with the settings of its network, in its first row or its base. */
export async function identityOf(log: Log): Promise<Identity> {
  if (log.base) return identity.parse(log.base.settings);
  for await (const [first] of log.select({ toPosition: 1 })) {
    if (!first) continue;
    const event = networkEvent(first.row);
    const found = identity.safeParse(event?.type === 'NetworkConfigured' && event.settings);
    if (found.success) return found.data;
    throw new UnreadableRow(1, "it should have the network's settings");
  }
  throw new BrokenLog('empty', 1, 'it has no first row');
}
