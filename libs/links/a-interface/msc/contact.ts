import type { Logger } from 'pino';
import type { Speech } from '#core/engine';
import { type Body, type DownlinkMessage, encodeDownlink, type Mobility, NO_TRANSACTION } from '#gsm/codec';
import type { Bsc } from '../bsc/bsc.ts';
import type { Connection } from '../bsc/connection.ts';
import { BssmapCause } from '../wire/bssap.ts';
import type { Area } from '../wire/elements.ts';
import { LIMITS, TIMERS } from '../limits.ts';
import type { Circuit } from '../speech/circuit.ts';
import { after, type Cancel } from '../surroundings.ts';
import type { Station } from './station.ts';

/** What a connection is kept for. A transaction is named by its protocol and identifier. */
export type Use = 'first message' | 'identity' | 'registration' | 'service' | `transaction ${string}`;

type Heard = { hex: string } | { attach: object } | { classmark: { ssScreening: number } };

/** A handset that has a radio channel. The deployment does not say when it can do without, so its uses are counted. */
export class Contact {
  /** Set once the handset has given its IMSI. */
  subscriber?: string;
  area = 0;
  /** The network that its cell broadcasts. */
  plmn?: Area['plmn'];
  /** Goes on with the request that waits for the IMSI. */
  onIdentity?: (identity: string) => void;
  circuit?: Circuit;
  speech?: Speech;
  /** Set by a change of channel, after which a handset may send its last message again. */
  mayRepeat = false;
  lastUplink?: string;
  readonly #uses = new Map<Use, Cancel | undefined>();
  #unstored = 0;
  #ended = false;

  constructor(
    readonly bsc: Bsc,
    readonly connection: Connection,
    private readonly station: Station,
  ) {
    this.keep('first message', TIMERS.handset);
  }

  get log(): Logger {
    return this.bsc.surroundings.log.child({ subscriber: this.subscriber });
  }

  get hasTransactions(): boolean {
    return [...this.#uses.keys()].some((use) => use.startsWith('transaction'));
  }

  has(use: Use): boolean {
    return this.#uses.has(use);
  }

  /** Until it is dropped, or for so many milliseconds at most. */
  keep(use: Use, ms?: number, expired?: () => void): void {
    if (this.#ended) return;
    const expire = () => {
      this.drop(use);
      expired?.();
      this.clearIfIdle();
    };
    this.drop(use);
    this.#uses.set(use, ms === undefined ? undefined : after(this.bsc.surroundings.clock, ms, expire));
  }

  /** Returns whether it had that use. */
  drop(use: Use): boolean {
    this.#uses.get(use)?.();
    return this.#uses.delete(use);
  }

  dropAll(): void {
    for (const use of this.#uses.keys()) this.drop(use);
  }

  end(): void {
    this.dropAll();
    this.#ended = true;
  }

  clearIfIdle(): void {
    if (this.#uses.size === 0 && !this.#ended) this.connection.clear();
  }

  toHandset(message: string | Body<Mobility<DownlinkMessage>>): void {
    const layer3 = typeof message === 'string' ? message : encodeDownlink({ ...message, ti: NO_TRANSACTION }).hex;
    if (!this.#ended) this.connection.send({ message: 'DTAP', sapi: 0, layer3 });
  }

  /** A message cannot be left out of a call, so a handset whose messages cannot be kept is cleared. */
  toDeployment(heard: Heard, onRefusal?: () => void): void {
    const { subscriber, area, station, connection, bsc } = this;
    if (subscriber === undefined || this.#ended) return;
    if (station.isFull || bsc.unstored >= LIMITS.unstoredPerBsc || this.#unstored >= LIMITS.unstoredPerConnection) {
      this.log.warn('Too many messages wait for the deployment');
      return connection.clear(BssmapCause.equipmentFailure);
    }
    this.#unstored++;
    bsc.unstored++;
    station.send({ subscriber, area, ...heard }, (refused) => {
      this.#unstored--;
      bsc.unstored--;
      if (!refused) return;
      onRefusal?.();
      this.clearIfIdle();
    });
  }
}
