import type { Role } from '#core/half-call';

/** A transit. `toUser` names the leg that leads to its own subscriber, whose role is `role`. */
export interface Passage {
  subscriber: string;
  toUser: string;
  role?: Role;
}

export const opposite = (role: Role): Role => (role === 'calling' ? 'called' : 'calling');

/** What a network has of one call: its half-calls, and the transits that it passes through. */
export class Presence {
  /** By subscriber. */
  readonly halves = new Map<string, Role>();
  readonly passages: Passage[] = [];

  get isEmpty(): boolean {
    return this.halves.size === 0 && this.passages.length === 0;
  }

  hasHalf(role: Role): boolean {
    return [...this.halves.values()].includes(role);
  }

  /** Who sent a message that is relayed. Only the first transit answers, so that no message is heard twice. */
  sender(subscriber: string, leg: string): Role | undefined {
    const [first] = this.passages;
    if (this.halves.size > 0 || first?.subscriber !== subscriber || !first.role) return undefined;
    return first.toUser === leg ? first.role : opposite(first.role);
  }

  rejoin(subscriber: string, leg: string, newLeg: string): void {
    const passage = this.passages.find((known) => known.subscriber === subscriber && known.toUser === leg);
    if (passage) passage.toUser = newLeg;
  }

  release(subscriber: string, leg: string): void {
    const own = this.passages.filter((passage) => passage.subscriber === subscriber);
    const gone = own.find(({ toUser }) => toUser === leg) ?? own[0];
    if (gone) this.passages.splice(this.passages.indexOf(gone), 1);
  }
}
