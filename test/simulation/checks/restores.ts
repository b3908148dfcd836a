import type { Row } from '#core/engine';
import { Violation } from '../violation.ts';
import { disagreement } from './agreement.ts';
import { checkHalves, checkWhereabouts } from './networks.ts';

/** The time that networks have to get back in step. */
export const IN_STEP_WITHIN = '30s';

const count = (counts: Map<string, number>, key: string) => counts.set(key, (counts.get(key) ?? 0) + 1);

const arrivalIn = (network: string, { input }: Row) =>
  input?.link && `${input.from.network} to ${network}, row ${input.link.position} at ${input.link.at}`;

const sentIn = (network: string, { mail = [], position, at }: Row) =>
  mail.flatMap(({ to, seq }) => (seq ? `${network} to ${to.network}, row ${position} at ${at}` : []));

/** The name of a call or a leg that this row makes. */
const nameIn = ({ event }: Row): string | undefined =>
  ({ CallInitiated: event.call, CallRouted: event.toUser?.name, CallMigratedOut: event.leg?.name })[event.type];

/** Keeps what the logs forget, and holds against it what the networks do after a restore. */
export class RestoreChecks {
  /** The networks that have lost rows. */
  readonly restored = new Set<string>();
  latestAt = 0;
  /** Those of them that have lost a message that a peer has, and have yet to say so. */
  readonly #unnoticed = new Set<string>();
  readonly #arrivals = new Map<string, number>();
  readonly #names = new Set<string>();
  /** The names that have crossed to a peer. */
  readonly #travelled = new Set<string>();
  /** The networks that were put back in place, so that only a peer or a station can tell. */
  readonly #inPlace = new Set<string>();

  constructor(private readonly run) {}

  onRow(network: string, row: Row): void {
    const arrival = arrivalIn(network, row);
    if (arrival) count(this.#arrivals, arrival);
    if (arrival) this.#travelled.add(row.input.message.call).add(row.input.message.leg);
    const name = nameIn(row);
    // One decision gives the same name to a leg of each of several calls.
    const given = name && `${name} in ${row.event.call}`;
    if (this.#names.has(given) && (this.#travelled.has(name) || !this.#inPlace.has(network))) {
      throw new Violation('restores', 'a name is given twice', name);
    }
    if (name) this.#names.add(given);
    if (row.event.type !== 'LogRestored') return;
    if (!this.restored.has(network))
      throw new Violation('restores', 'a false alarm', `${network}, by ${row.event.witness}`);
    this.#unnoticed.delete(network);
  }

  onRestore(network: string, lost: Row[], inPlace: boolean): void {
    this.latestAt = this.run.now;
    if (inPlace) this.#inPlace.add(network);
    if (lost.length > 0) this.restored.add(network);
    if (lost.some((row) => sentIn(network, row).some((sent) => this.#arrivals.has(sent)))) this.#unnoticed.add(network);
  }

  /** When nothing but the restore has gone wrong. `names`: the terminals whose stations have done their part. */
  checkInStep(names: string[]): void {
    const [unnoticed] = this.#unnoticed;
    if (unnoticed) throw new Violation('restores', 'it was not noticed', unnoticed);
    checkHalves(this.run);
    checkWhereabouts(this.run);
    for (const name of names) {
      // The two sides have different words for the phases of a set-up.
      const { network, subscriber } = this.run.stateOf(name);
      const { calls } = this.run.logs.get(network).aggregate(subscriber).view;
      const violation = disagreement(
        this.run,
        name,
        calls.every(({ phase }) => phase === 'connected') ? [] : ["the user's hold"],
      );
      if (violation) throw violation;
    }
  }

  /** At rest: each message that a log has sent has arrived, and no log has one twice. */
  checkDelivery(): void {
    const [sent, kept] = [new Map<string, number>(), new Map<string, number>()];
    for (const [network, { store }] of this.run.scene.world.nodes) {
      for (const { row } of store.rows) {
        for (const message of sentIn(network, row)) count(sent, message);
        if (row.input?.link) count(kept, arrivalIn(network, row));
      }
    }
    for (const [message, times] of sent) {
      if ((this.#arrivals.get(message) ?? 0) < times) throw new Violation('delivery', 'a message never came', message);
      if (kept.get(message) > times) throw new Violation('delivery', 'a message took effect twice', message);
    }
  }
}
