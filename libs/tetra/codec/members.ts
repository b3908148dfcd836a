import { type Direction, protocols } from './message.ts';
import type { Definitions } from './pdu-set.ts';
import { holdPdus } from './ss-hold.ts';
import { rejectPdus } from './ss.ts';

/** Every PDU that goes one way, or every SS PDU, with the members that it can have beside its name. */
export function membersOf(pdus: Direction | 'ss'): Record<string, string[]> {
  const definitions: Definitions =
    pdus === 'ss'
      ? { ...holdPdus, ...rejectPdus }
      : { ...protocols[pdus].cmce.definitions, ...protocols[pdus].mm.definitions };
  return Object.fromEntries(Object.entries(definitions).map(([name, { contents }]) => [name, contents.members]));
}
