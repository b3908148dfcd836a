import { isDeepStrictEqual } from 'node:util';
import type { Input, Settings } from '#core/engine';
import { summarizeAir } from '#log/ladder';
import type { Difference } from './decide-again.ts';

const POSITIONS_KEPT = 10;

/** What differences have in common, when subscribers, numbers and times are left out. */
interface Likeness {
  release: string;
  input: string;
  differs: Difference['differs'];
  /** The events, each with what it sends. */
  stored: string[];
  now: string[];
  /** Of the events that are the same in type, the members that differ. */
  members: string[];
  error?: string;
}

export interface DifferenceGroup extends Likeness {
  count: number;
  /** The first few that were found. */
  positions: number[];
}

const withoutNumbers = (text: string) => text.replace(/\+?\b\d[\d*.-]*/g, 'N');

function membersThatDiffer({ stored, now }: Difference): string[] {
  const names = stored.flatMap(({ event }, index) => {
    const other = now[index]?.event;
    if (other?.type !== event.type) return [];
    const [before, after] = JSON.parse(JSON.stringify([event, other])) as Record<string, unknown>[];
    const differing = Object.keys({ ...before, ...after }).filter((k) => !isDeepStrictEqual(before?.[k], after?.[k]));
    return differing.map((member) => `${event.type}.${member}`);
  });
  return [...new Set(names)];
}

/** Sorts differences into kinds. A mended rule changes like decisions alike; a row that was tampered with stands out. */
export class DifferenceGroups {
  readonly #groups = new Map<string, DifferenceGroup>();

  constructor(private readonly kind: Settings['kind']) {}

  /** Returns the group that it has joined. */
  add(difference: Difference): DifferenceGroup {
    const { release, input, differs, stored, now, error, position } = difference;
    const likeness: Likeness = {
      release,
      input: this.#nameOf(input),
      differs,
      stored: this.#outline(stored),
      now: this.#outline(now),
      members: membersThatDiffer(difference),
      error: error && withoutNumbers(error),
    };
    const key = JSON.stringify(likeness);
    const group = this.#groups.get(key) ?? { ...likeness, count: 0, positions: [] };
    this.#groups.set(key, group);
    if (++group.count <= POSITIONS_KEPT) group.positions.push(position);
    return group;
  }

  /** The largest first. */
  list(): DifferenceGroup[] {
    return [...this.#groups.values()].sort((a, b) => b.count - a.count);
  }

  #nameOf(input: Input): string {
    if (input.kind === 'air') return withoutNumbers(summarizeAir(this.kind, 'up', input));
    if (input.kind === 'mail') return input.message.pdu;
    if (input.kind === 'timer') return `timer ${input.name}`;
    return input.kind === 'operator' ? input.action : input.kind;
  }

  #outline(effects: Difference['now']): string[] {
    const outlines = effects.map(({ event, air, mail = [] }) => {
      const sent = mail.map(({ message }) => message.pdu);
      if (air) sent.unshift(withoutNumbers(summarizeAir(this.kind, 'down', air)));
      return sent.length > 0 ? `${event.type} (${sent.join(', ')})` : event.type;
    });
    // The same thing done for three calls, or for seven, is one kind.
    return [...new Set(outlines)];
  }
}
