import type { Passage } from '#log/ladder';
import type { Fate } from '../world/air.ts';
import type { Kind } from './cast.ts';
import { PROTOCOLS } from './journal.ts';

export interface Trap {
  subscriber: string;
  kind: Kind;
  direction: 'up' | 'down';
  /** The name of a message, or of a PDU in one. Left out: any. */
  only?: string;
  count: number;
  fate: Fate;
}

/** The losses and delays that a story has asked for, and that no message has met yet. */
export class Traps {
  readonly waiting: Trap[] = [];

  fate = ({ subscriber, direction, message }: Passage): Fate => {
    const isNamed = ({ kind, only }: Trap) =>
      only === undefined ||
      ('hex' in message && PROTOCOLS[kind].readings(direction, message).some(({ name }) => name === only));
    const trap = this.waiting.find((t) => t.subscriber === subscriber && t.direction === direction && isNamed(t));
    if (!trap) return 0;
    if (--trap.count === 0) this.waiting.splice(this.waiting.indexOf(trap), 1);
    return trap.fate;
  };
}
