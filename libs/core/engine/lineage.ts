import type { Fork, LineageEvent, Witness } from './lineage-events.ts';
import { networkEvent, type Row } from './row.ts';

type MarkedEvent = LineageEvent | { type: 'NetworkConfigured'; database: string };

/** An event that counts until the next with the same key. A writer recovers them all. */
export interface Mark<E extends MarkedEvent = MarkedEvent> {
  key: string;
  position: number;
  at: number;
  event: E;
}

export function markOf(row: Row): Mark | undefined {
  const event = networkEvent(row);
  if (!event) return undefined;
  const mark = (marked: MarkedEvent, about = ''): Mark => ({
    key: keyOf(marked.type, about),
    position: row.position,
    at: row.at,
    event: marked,
  });
  switch (event.type) {
    case 'NetworkConfigured':
      return event.database === undefined ? undefined : mark({ type: event.type, database: event.database });
    case 'DatabaseReplaced':
    case 'LogRestored':
      return mark(event);
    case 'StationRejoined':
      return mark(event, `station ${event.station}`);
    case 'PeerRejoined':
    case 'PeerRestored':
      return mark(event, `peer ${event.peer}`);
    case 'RestoreChecked':
      return mark(event, event.network);
    default:
      return undefined;
  }
}

const keyOf = (type: string, about: string) => `${type} ${about}`.trimEnd();

/** Where this log may have parted from a longer one, and which witnesses have been asked since. */
export class Lineage {
  /** The witnesses that this writer has heard. Until then they cannot know of any row that it has written. */
  readonly met = new Set<Witness>();
  readonly #marks: Map<string, Mark>;

  constructor(
    marks: Mark[],
    /** The end of the log as this writer found it; undefined if it was empty. */
    readonly start: Fork | undefined,
    private readonly startedAt: number,
  ) {
    this.#marks = new Map(marks.map((mark) => [mark.key, mark]));
  }

  follow(row: Row): void {
    const mark = markOf(row);
    if (mark) this.#marks.set(mark.key, mark);
  }

  latest<Type extends MarkedEvent['type']>(type: Type, about = '') {
    return this.#marks.get(keyOf(type, about)) as Mark<Extract<MarkedEvent, { type: Type }>> | undefined;
  }

  /** The latest restore of each peer that has told of one. */
  get restoredPeers(): { peer: string; position: number }[] {
    return [...this.#marks.values()].flatMap(({ event, position }) =>
      event.type === 'PeerRestored' ? { peer: event.peer, position } : [],
    );
  }

  /** The one in which the last writer found the log. */
  get database(): string | undefined {
    const [configured, replaced] = [this.latest('NetworkConfigured'), this.latest('DatabaseReplaced')];
    return ((replaced?.position ?? 0) > (configured?.position ?? 0) ? replaced : configured)?.event.database;
  }

  /** The forks that have been recorded since a witness was last asked, the earliest first. */
  unsettled(witness: Witness): Extract<LineageEvent, { fork: Fork }>[] {
    const asked = this.latest('StationRejoined', witness) ?? this.latest('PeerRejoined', witness);
    return [this.latest('DatabaseReplaced'), this.latest('LogRestored')]
      .flatMap((mark) => (mark && mark.position > (asked?.position ?? 0) ? [mark.event] : []))
      .filter((event) => !('inStep' in event && event.inStep.includes(witness)))
      .sort((a, b) => a.fork.position - b.fork.position);
  }

  /** The last row that a witness can know of, unless it knows of rows that are lost. Undefined once it has been met. */
  horizon(witness: Witness): Fork | undefined {
    return this.met.has(witness) ? undefined : (this.unsettled(witness)[0]?.fork ?? this.start);
  }

  /**
   * What a name needs beside its position if that position may have been used before: the time of this writer's start.
   * That is so after any fork, and while a peer that could tell of one has not been heard.
   */
  era(peers: readonly { network: string }[]): number | undefined {
    const forked = this.#marks.has('LogRestored') || this.#marks.has('DatabaseReplaced');
    const unsure = this.start !== undefined && peers.some(({ network }) => !this.met.has(`peer ${network}`));
    return forked || unsure ? this.startedAt : undefined;
  }
}
