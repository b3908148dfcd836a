import type { Row, Settings } from '#core/engine';
import { Violation } from '../violation.ts';

const ENDINGS = ['CallCleared', 'CallMigrationFailed', 'CallMigrationRefused'];
const WISHES = ['userRequested', 'rejected', 'operator', 'detached'];

/**
 * With no fault, a connected call ends only because someone ended it, its time ran out, an area had no identifier or
 * channel for it, or its holder moved where the procedure that would have kept it is switched off. A party who
 * leaves before an answer reaches them has lost that answer, which is a fault. One who leaves a SwMI and is back
 * before their calls have first reached it loses those calls: the guarantees page states that limit.
 */
export class KeptCalls {
  /** By call: the subscribers whose halves have connected. */
  readonly #connected = new Map<string, string[]>();
  readonly #ended = new Set<string>();
  /** Subscribers, each with a network, who have been refused an identifier since they last registered there. */
  readonly #short = new Set<string>();
  /** Likewise: those who have left before their calls arrived, and those of them who were back before that, too. */
  readonly #left = new Set<string>();
  readonly #outran = new Set<string>();
  violation?: Violation;

  constructor(private readonly missed: Set<string>) {}

  /** The user has ended their calls with this party, or all of them, however the networks come to hear of it. */
  endedBy(subscriber: string, party = subscriber): void {
    for (const [call, parties] of this.#connected) {
      if (parties.includes(subscriber) && parties.includes(party)) this.#ended.add(call);
    }
  }

  follow({ network, hold }: Settings, row: Row, first: Row): void {
    const { subscriber, event } = row;
    const { type, call, reason } = event;
    const stay = `${subscriber} in ${network}`;
    if (/^Subscriber(Roamed|MigratedIn)/.test(type)) this.#short.delete(stay);
    if (first.took?.includes(null)) this.#short.add(stay);
    if (type === 'DepartureDeferred') this.#left.add(stay);
    if (type === 'LocationChangeEnded' && this.#left.delete(stay)) {
      if (first.input.kind === 'air' || first.input.message?.pdu === 'PROFILE') this.#outran.add(stay);
    }
    if (type === 'CallConnected') this.#connected.set(call, [...(this.#connected.get(call) ?? []), subscriber]);
    if (!ENDINGS.includes(type) || this.#ended.has(call) || !this.#connected.has(call)) return;
    this.#ended.add(call);

    const parties = this.#connected.get(call);
    const moves = hold.supported && hold.locationChange;
    const excused =
      parties.length < 2 ||
      parties.some((party) => this.missed.has(party)) ||
      WISHES.includes(reason) ||
      (first.input.kind === 'timer' && ['call', 'held'].includes(first.input.name)) ||
      first.took?.includes(false) ||
      (reason === 'tooLate' && this.#outran.has(stay)) ||
      (this.#short.has(stay) && /^(servedUser|restorationFailed)/.test(reason)) ||
      (reason === 'servedUserRoaming' && !moves) ||
      (['servedUserMigration', 'notSupported'].includes(reason) && !(moves && hold.migration));
    if (excused) return;
    const details = `${subscriber}, row ${row.position} of ${network}`;
    this.violation ??= new Violation('calls kept', `${type} for ${reason}`, details);
  }
}
