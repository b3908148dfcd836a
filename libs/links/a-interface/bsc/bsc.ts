import type { Socket } from 'node:net';
import { type Bssap, BssmapCause, decodeBssap, encodeBssap } from '../wire/bssap.ts';
import { Stream } from '../wire/ipa.ts';
import { Malformed } from '../wire/octets.ts';
import { BSSAP_ADDRESS, decodeSccp, encodeSccp, ProtocolClass } from '../wire/sccp.ts';
import { TIMERS } from '../limits.ts';
import { type Cancel, every, type Surroundings } from '../surroundings.ts';
import type { Connection, ConnectionUser } from './connection.ts';
import { Connections } from './connections.ts';
import { Gateway } from './gateway.ts';
import { IpaLink } from './ipa-link.ts';

export interface BscUser {
  opened(connection: Connection): ConnectionUser;
  closed(): void;
}

/** One BSC, for as long as its TCP connection lasts, and the reset procedure (TS 48.008 3.1.4). */
export class Bsc {
  readonly gateway: Gateway;
  /** The location areas in which it has heard a handset. */
  readonly areas = new Set<number>();
  /** How many of its handsets' messages wait for the deployment. */
  unstored = 0;
  readonly #link: IpaLink;
  readonly #connections: Connections;
  /** No point code is configured: the BSC's own messages show which ones it expects. */
  #addresses = { called: BSSAP_ADDRESS, calling: BSSAP_ADDRESS };
  #inService = false;
  #stopResetting?: Cancel;

  constructor(
    socket: Socket,
    readonly surroundings: Surroundings,
    user: BscUser,
  ) {
    const { clock } = surroundings;
    this.gateway = new Gateway(surroundings, (text) => this.#link.send(Stream.mgcp, Buffer.from(text, 'latin1')));
    this.#connections = new Connections(
      clock,
      (hex) => this.#transmit(hex),
      (connection) => user.opened(connection),
    );
    this.#link = new IpaLink(socket, surroundings, {
      identified: () => this.#reset(),
      sccp: (hex) => this.#receive(hex),
      mgcp: (text) => this.gateway.receive(text),
      closed: () => {
        this.#stopResetting?.();
        this.gateway.close();
        this.#connections.dropAll();
        user.closed();
      },
    });
  }

  /** Whether it has been reset, or is about to be. */
  get isReachable(): boolean {
    return this.#inService || this.#stopResetting !== undefined;
  }

  /** Outside any connection. */
  send(message: Bssap): void {
    const protocolClass = ProtocolClass.connectionless;
    this.#transmit(encodeSccp({ message: 'UDT', protocolClass, ...this.#addresses, data: encodeBssap(message) }));
  }

  /** Frees the handsets at once, which would otherwise keep their calls until an MSC came back. */
  close(): void {
    this.#connections.clearAll();
    this.#link.close('the MSC is stopping');
  }

  /** A BSC does not notice that the MSC has started anew, and keeps the connections that we no longer know. */
  #reset(): void {
    if (this.isReachable) return;
    const send = () => this.send({ message: 'RESET', cause: BssmapCause.equipmentFailure });
    this.#stopResetting = every(this.surroundings.clock, TIMERS.reset, send);
    send();
  }

  #enterService(): void {
    this.#stopResetting?.();
    if (!this.#inService) this.surroundings.log.info('The BSC is in service');
    this.#inService = true;
  }

  #receive(hex: string): void {
    const message = decodeSccp(hex);
    if (message.message !== 'UDT') {
      // Another RESET would end this connection.
      if (message.message === 'CR') this.#enterService();
      return this.#connections.receive(message);
    }
    const { message: name } = decodeBssap(message.data);
    if (name !== 'RESET' && name !== 'RESET ACKNOWLEDGE') throw new Malformed(`${name}: it has no connection`);
    if ([message.called, message.calling].every(isPlausible)) {
      this.#addresses = { called: message.calling, calling: message.called };
    }
    this.#enterService();
    if (name !== 'RESET') return;
    this.#connections.dropAll();
    this.send({ message: 'RESET ACKNOWLEDGE' });
  }

  #transmit(hex: string): void {
    this.#link.send(Stream.sccp, Buffer.from(hex, 'hex'));
  }
}

/** Of 2 to 32 octets. A longer address could put a later message's data beyond the reach of its pointer. */
const isPlausible = (address: string) => address.length >= 4 && address.length <= 64;
