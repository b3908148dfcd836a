import type { Gateway } from '../bsc/gateway.ts';
import type { Command, Media } from '../wire/mgcp.ts';

/**
 * A handset's endpoint in the media gateway. The BSC joins it to the radio channel, and the MSC to the other party's
 * endpoint. Nothing waits for it: it follows the call as fast as the gateway answers.
 */
export class Circuit {
  /** Where the other party is to send, once the gateway has said. */
  local?: Media;
  #state: 'assigning' | 'creating' | 'ready' | 'modifying' | 'closed' = 'assigning';
  #connection?: string;
  #wanted?: Media;
  #applied?: Media;

  constructor(
    readonly code: number,
    private readonly gateway: Gateway,
  ) {}

  get isAssigning(): boolean {
    return this.#state === 'assigning';
  }

  /** The BSC has done its part. */
  async open(): Promise<void> {
    if (this.#state !== 'assigning') return;
    this.#state = 'creating';
    const response = await this.#ask({ verb: 'CRCX', options: 'p:20, a:GSM, nt:IN', mode: 'recvonly' });
    if (!response) return;
    this.#connection = response.connection;
    if (this.#isClosed()) return void this.#ask({ verb: 'DLCX' });
    this.local = response.local;
    this.#state = 'ready';
    void this.#follow();
  }

  /** To nobody, if it is left out. */
  sendTo(remote?: Media): void {
    this.#wanted = remote;
    void this.#follow();
  }

  close(): void {
    if (this.#state === 'ready' || this.#state === 'modifying') void this.#ask({ verb: 'DLCX' });
    this.#state = 'closed';
    this.local = undefined;
  }

  /** One command at a time, or the repetition of an earlier one could undo a later. */
  async #follow(): Promise<void> {
    while (this.#state === 'ready' && this.#applied !== this.#wanted) {
      const remote = (this.#applied = this.#wanted);
      this.#state = 'modifying';
      await this.#ask({ verb: 'MDCX', mode: remote ? 'sendrecv' : 'recvonly', remote });
      if (!this.#isClosed()) this.#state = 'ready';
    }
  }

  #isClosed(): boolean {
    return this.#state === 'closed';
  }

  /** osmo-bsc names the endpoint after the circuit. */
  #ask(command: Omit<Command, 'endpoint' | 'call' | 'connection'>) {
    const name = this.code.toString(16);
    return this.gateway.ask({ ...command, endpoint: `${name}@mgw`, call: name, connection: this.#connection });
  }
}
