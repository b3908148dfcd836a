import type { Setting } from './setting.ts';

/** Delays, on the air or of the ISI, that count as no fault. */
export const SHORT = ['0s', '20ms', '50ms', '100ms', '200ms'];

/** A pause in which every request is answered or given up, and every move comes to its end. */
export const LULL = '45s';

/** What has gone wrong for whom. Every allowance that a check makes for a fault is read from here. */
export class Troubles {
  /** No delay was long, no link was parted, and no network crashed. */
  gentle = true;
  /** No message was lost or delayed, no link was parted, and no network crashed. Only restores may have come. */
  calm = true;
  /** At each restore so far, the stations handed back what was lost. */
  recalling = true;
  /** Those of whom a message did not arrive: it was lost, or sent to where they no longer were. */
  readonly missed = new Set<string>();
  /** Those who have lost a held call, and by the standard were not told (5.4.1.2.2 note 1). */
  readonly uninformed = new Set<string>();
  /** How many messages were lost since the terminal and its network were last seen to agree. Crossings do not count. */
  readonly losses = new Map<string, number>();
  readonly #delayed = new Set<string>();
  readonly #literal: Set<string>;

  constructor({ subscribers }: Setting) {
    this.#literal = new Set(Object.values(subscribers).flatMap(({ id, radio }) => (radio === 'literal' ? id : [])));
  }

  note(verb: string, does, subscriber?: string): void {
    const isLong = ['lag', 'delay'].includes(verb) && !SHORT.includes(does.by);
    if (isLong || ['lose', 'delay', 'part', 'crash'].includes(verb)) this.calm = false;
    if (isLong || ['part', 'crash'].includes(verb)) this.gentle = false;
    if (isLong && verb === 'delay') this.#delayed.add(subscriber);
  }

  noteRestore(stations = 'recalling'): void {
    this.gentle = false;
    this.recalling &&= stations === 'recalling';
  }

  wasLeftUninformed = (subscriber: string) => this.uninformed.has(subscriber) || this.isLiteral(subscriber);
  lose = (subscriber: string) => void this.losses.set(subscriber, this.lossesOf(subscriber) + 1);
  lossesOf = (subscriber: string) => this.losses.get(subscriber) ?? 0;
  isLiteral = (subscriber: string) => this.#literal.has(subscriber);

  /** Whether a call between these parties has met nothing worse than crossings and so many losses. */
  atMost(losses: number, parties: Iterable<string>): boolean {
    let left = losses;
    for (const party of parties) {
      if (!isRadio(party) && this.missed.has(party)) return false;
      left -= this.lossesOf(party);
    }
    return this.gentle && left >= 0;
  }

  /** Whatever befell the networks, this terminal heard all, and was heard, in good time. */
  hadClearAir = (subscriber: string) => !this.missed.has(subscriber) && !this.#delayed.has(subscriber);

  /** Whether a terminal may be out of date when all is at rest. A literal radio gives calls up without a word. */
  mayDiffer(subscriber: string): boolean {
    if (!this.recalling || this.uninformed.has(subscriber) || this.lossesOf(subscriber) > 0) return true;
    if (this.gentle && isRadio(subscriber)) return false;
    return this.missed.has(subscriber) || this.isLiteral(subscriber);
  }
}

export const isRadio = (subscriber: string): boolean => subscriber.includes('-');
