import { Protocol } from '#gsm/codec';
import type { Header } from '../wire/header.ts';
import { TIMERS } from '../limits.ts';
import type { Contact, Use } from './contact.ts';

export type Way = 'up' | 'down';

/** What a message means for its radio channel. The rest of a call's state is the deployment's alone. */
type Effect = 'opens' | 'needs speech' | 'disconnects' | 'releases' | 'ends';

/** By protocol and message type: TS 24.008 table 10.3, and TS 24.080 table 3.1. */
const EFFECTS: Partial<Record<number, Partial<Record<number, Effect>>>> = {
  [Protocol.callControl]: {
    0x05: 'opens', // SETUP
    0x0e: 'opens', // EMERGENCY SETUP
    0x02: 'needs speech', // CALL PROCEEDING
    0x08: 'needs speech', // CALL CONFIRMED
    0x25: 'disconnects', // DISCONNECT
    0x2d: 'releases', // RELEASE
    0x2a: 'ends', // RELEASE COMPLETE
  },
  [Protocol.supplementaryServices]: {
    0x3b: 'opens', // REGISTER
    0x2a: 'ends', // RELEASE COMPLETE
  },
};

export const isTransaction = ({ protocol }: Header) => protocol in EFFECTS;

export function effectOf({ protocol, type, flag }: Header): Effect | undefined {
  const effect = EFFECTS[protocol]?.[type];
  // TS 24.008 8.3.1: a SETUP with the other side's flag is ignored.
  return effect === 'opens' && flag === 1 ? undefined : effect;
}

export function nameOf({ protocol, flag, transaction }: Header, way: Way): `transaction ${string}` {
  const opener = (way === 'up') === (flag === 0) ? 'handset' : 'network';
  return `transaction ${protocol}/${opener}/${transaction}`;
}

/** Keeps the connection from a transaction's first message to its last. Returns whether it goes on. */
export function follow(contact: Contact, header: Header, way: Way): boolean {
  const [name, effect] = [nameOf(header, way), effectOf(header)];
  const released = (by: Way): Use => `${name} released ${by}`;
  const crossed = effect === 'releases' && contact.has(released(way === 'up' ? 'down' : 'up'));
  if (effect === 'ends' || crossed) {
    // TS 24.008 5.4.5: two RELEASEs that cross get no RELEASE COMPLETE.
    for (const use of [name, released('up'), released('down')]) contact.drop(use);
  } else if (effect === 'releases' && contact.drop(name)) {
    // Either side gives up in the end without a word (5.4.4).
    contact.keep(released(way), TIMERS.release);
  } else if (effect === 'opens') {
    contact.keep(name);
    if (way === 'up') contact.drop('service');
  }
  return contact.has(name);
}
