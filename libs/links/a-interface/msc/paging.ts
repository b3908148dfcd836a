import { LRUCache } from 'lru-cache';
import { imsiIdentity } from '#gsm/codec';
import type { Bsc } from '../bsc/bsc.ts';
import { headerOf } from '../wire/header.ts';
import { LIMITS, TIMERS } from '../limits.ts';
import { type Cancel, every, type Surroundings } from '../surroundings.ts';
import type { Station } from './station.ts';
import { effectOf, nameOf } from './transactions.ts';

/** The messages that wait for handsets with no radio channel, and the search for those (TS 48.008 3.1.10). */
export class Paging {
  readonly #searches = new Map<string, { transaction: string; messages: string[]; stop: Cancel }>();
  readonly #areas = new LRUCache<string, number>({ max: LIMITS.whereabouts });

  constructor(
    private readonly surroundings: Surroundings,
    private readonly bscs: ReadonlySet<Bsc>,
    private readonly station: Station,
  ) {}

  heard(subscriber: string, area: number, bsc: Bsc): void {
    this.#areas.set(subscriber, area);
    bsc.areas.add(area);
  }

  /** The deployment is to end the subscriber's calls. No area is named: ours may be unknown, or newer than its own. */
  report(subscriber: string, lost: 'contact' | 'paging'): void {
    this.station.send({ subscriber, lost });
  }

  /** Only what opens a transaction is worth a search. Returns whether the message was taken. */
  offer(subscriber: string, hex: string): boolean {
    const header = headerOf(hex);
    const [transaction, effect] = [nameOf(header, 'down'), effectOf(header)];
    const search = this.#searches.get(subscriber);
    if (!search) {
      if (effect === 'opens') this.#begin(subscriber, transaction, hex);
      return effect === 'opens';
    }
    const withdrawn = transaction === search.transaction && effect !== undefined && effect !== 'opens';
    if (withdrawn || search.messages.push(hex) > LIMITS.messagesPerPaging) this.#giveUp(subscriber);
    return true;
  }

  /** Ends the search, and gives what has waited for the handset. */
  take(subscriber: string): string[] {
    const search = this.#searches.get(subscriber);
    search?.stop();
    this.#searches.delete(subscriber);
    return search?.messages ?? [];
  }

  /** For a handset that may not have been listening. */
  repeat(subscriber: string): void {
    if (this.#searches.has(subscriber)) this.#page(subscriber, 'everywhere');
  }

  stop(): void {
    for (const subscriber of this.#searches.keys()) this.#giveUp(subscriber);
  }

  #begin(subscriber: string, transaction: string, hex: string): void {
    if (this.#searches.size >= LIMITS.pagings) return this.#giveUp(subscriber);
    let attempts = 1;
    const again = () => (attempts++ < LIMITS.pagingAttempts ? this.repeat(subscriber) : this.#giveUp(subscriber));
    const stop = every(this.surroundings.clock, TIMERS.paging, again);
    this.#searches.set(subscriber, { transaction, messages: [hex], stop });
    this.#page(subscriber, 'nearby');
  }

  /** Any BSC may have cells in the area, but those that are known to are tried first. */
  #page(subscriber: string, where: 'nearby' | 'everywhere'): void {
    const lac = this.#areas.get(subscriber);
    const all = [...this.bscs].filter((bsc) => bsc.isReachable);
    const nearby = where === 'nearby' && lac !== undefined ? all.filter((bsc) => bsc.areas.has(lac)) : [];
    for (const bsc of nearby.length > 0 ? nearby : all) {
      bsc.send({ message: 'PAGING', identity: imsiIdentity(subscriber), cells: { lac } });
    }
  }

  #giveUp(subscriber: string): void {
    this.take(subscriber);
    this.surroundings.log.info({ subscriber }, 'Paging has ended with no answer');
    this.report(subscriber, 'paging');
  }
}
