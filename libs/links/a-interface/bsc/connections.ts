import { randomInt } from 'node:crypto';
import type { Clock } from '#core/engine';
import { BssmapCause } from '../wire/bssap.ts';
import { hexOf, Malformed } from '../wire/octets.ts';
import { encodeSccp, RefusalCause, ReleaseCause, type Sccp } from '../wire/sccp.ts';
import { LIMITS } from '../limits.ts';
import { Connection, type ConnectionUser } from './connection.ts';

type Named<Name extends Sccp['message']> = Extract<Sccp, { message: Name }>;

/** Q.713 3.2 reserves the reference of all ones. */
const REFERENCES = 0xffffff;

/** The SCCP connections of one BSC. Only a BSC opens one. */
export class Connections {
  readonly #byOurs = new Map<string, Connection>();
  readonly #byTheirs = new Map<string, Connection>();
  /** Not from 0, so that what a BSC still says to our predecessor finds no connection. */
  #reference = randomInt(REFERENCES);

  constructor(
    private readonly clock: Clock,
    private readonly transmit: (hex: string) => void,
    private readonly userOf: (connection: Connection) => ConnectionUser,
  ) {}

  receive(message: Exclude<Sccp, Named<'UDT'>>): void {
    if (message.message === 'CR') return this.#open(message);
    const found = this.#byOurs.get(message.to);
    const connection = 'from' in message && message.from !== found?.references.to ? undefined : found;
    switch (message.message) {
      case 'DT1':
        if (!connection) throw new Malformed(`SCCP DT1: there is no connection ${message.to}`);
        return connection.receive(message.data);
      case 'IT':
        if (connection) return connection.onInactivityTest();
        return this.#send({
          message: 'RLSD',
          to: message.from,
          from: message.to,
          cause: ReleaseCause.inconsistentData,
        });
      case 'RLSD':
        connection?.drop();
        return this.#send({ message: 'RLC', to: message.from, from: message.to });
      case 'RLC':
      case 'ERR':
        return connection?.drop();
      default:
        throw new Malformed(`SCCP ${message.message}: no connection was asked for`);
    }
  }

  dropAll(): void {
    for (const connection of this.#byOurs.values()) connection.drop();
  }

  clearAll(): void {
    for (const connection of this.#byOurs.values()) connection.clear(BssmapCause.equipmentFailure);
  }

  #open({ from: theirs, data }: Named<'CR'>): void {
    // A BSC that uses a reference again has forgotten the connection that had it.
    this.#byTheirs.get(theirs)?.drop();
    if (this.#byOurs.size >= LIMITS.connectionsPerBsc) {
      this.#send({ message: 'CREF', to: theirs, cause: RefusalCause.endUserCongestion });
      throw new Malformed(`SCCP CR: the BSC has ${LIMITS.connectionsPerBsc} connections already`);
    }
    const ours = this.#freeReference();
    const forget = () => this.#byOurs.delete(ours) && this.#byTheirs.delete(theirs);
    const { clock, transmit } = this;
    const connection = new Connection({ clock, transmit, forget }, { to: theirs, from: ours });
    this.#byOurs.set(ours, connection);
    this.#byTheirs.set(theirs, connection);
    connection.user = this.userOf(connection);
    try {
      // A first message that is too long for a CR follows in a DT1.
      if (data) connection.receive(data);
    } catch (error) {
      connection.clear(BssmapCause.protocolError);
      throw error;
    }
  }

  #freeReference(): string {
    for (;;) {
      this.#reference = (this.#reference + 1) % REFERENCES;
      const reference = hexOf(this.#reference, 3);
      if (!this.#byOurs.has(reference)) return reference;
    }
  }

  #send(message: Sccp): void {
    this.transmit(encodeSccp(message));
  }
}
