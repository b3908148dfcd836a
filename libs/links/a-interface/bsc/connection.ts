import type { Clock } from '#core/engine';
import { type Bssap, BssmapCause, decodeBssap, encodeBssap } from '../wire/bssap.ts';
import { encodeSccp, ProtocolClass, ReleaseCause, type Sccp } from '../wire/sccp.ts';
import { TIMERS } from '../limits.ts';
import { after, type Cancel, every } from '../surroundings.ts';

export interface ConnectionUser {
  receive(message: Bssap): void;
  /** The handset is out of reach from now on. It is called once, and before any CLEAR COMMAND. */
  ended(): void;
  /** The BSC has let go of all that belonged to the connection. */
  released(): void;
}

/** What a connection needs of its BSC. */
export interface Carrier {
  clock: Clock;
  transmit(hex: string): void;
  forget(): void;
}

/** An SCCP connection (Q.714 3), which stands for one handset's radio channel, and its clearing (TS 48.008 3.1.9). */
export class Connection {
  user?: ConnectionUser;
  #state: 'open' | 'clearing' | 'released' = 'open';
  #cancelTimer: Cancel;
  #tested = false;

  constructor(
    private readonly carrier: Carrier,
    readonly references: { to: string; from: string },
  ) {
    this.#send({ message: 'CC', ...references, protocolClass: ProtocolClass.connectionOriented });
    this.#cancelTimer = every(carrier.clock, TIMERS.inactivity, () => {
      this.#tested = true;
      this.#sendTest();
    });
  }

  get isOpen(): boolean {
    return this.#state === 'open';
  }

  send(message: Bssap): void {
    this.#send({ message: 'DT1', to: this.references.to, segmenting: '00', data: encodeBssap(message) });
  }

  receive(data: string): void {
    const message = decodeBssap(data);
    if (message.message === 'CLEAR COMPLETE') this.#release();
    else if (this.isOpen) this.user?.receive(message);
  }

  /** Answering suits a BSC of any patience. What may itself be an answer gets none, or the two would never stop. */
  onInactivityTest(): void {
    if (!this.#tested) this.#sendTest();
    this.#tested = false;
  }

  clear(cause: number = BssmapCause.callControl): void {
    if (!this.isOpen) return;
    this.#leave('clearing');
    this.send({ message: 'CLEAR COMMAND', cause });
    this.#cancelTimer = after(this.carrier.clock, TIMERS.clearing, () => this.#release());
  }

  /** Without a word: the BSC has released it, been reset or gone. */
  drop(): void {
    if (this.#state === 'released') return;
    this.#leave('released');
    this.carrier.forget();
    this.user?.released();
  }

  #release(): void {
    this.drop();
    this.#send({ message: 'RLSD', ...this.references, cause: ReleaseCause.endUser });
  }

  #leave(state: 'clearing' | 'released'): void {
    const { isOpen } = this;
    this.#state = state;
    this.#cancelTimer();
    if (isOpen) this.user?.ended();
  }

  #sendTest(): void {
    const protocolClass = ProtocolClass.connectionOriented;
    this.#send({ message: 'IT', ...this.references, protocolClass, sequencing: '0000', credit: '00' });
  }

  #send(message: Sccp): void {
    this.carrier.transmit(encodeSccp(message));
  }
}
