import { randomInt } from 'node:crypto';
import { type Command, decodeResponse, encodeCommand, type Response } from '../wire/mgcp.ts';
import { LIMITS, TIMERS } from '../limits.ts';
import { every, type Surroundings } from '../surroundings.ts';

/** RFC 3435 3.2.1.2. */
const LAST_TRANSACTION = 999_999_999;
/** RFC 3435 2.4: a lower code is provisional. */
const [FIRST_SUCCESS, FIRST_FAILURE] = [200, 300];

/** A BSC's media gateway. The BSC passes MGCP on to it by UDP, so a command is repeated (RFC 3435 3.5.3). */
export class Gateway {
  readonly #awaited = new Map<number, (response?: Response) => void>();
  /** Not from 1: the gateway would take a number that our predecessor used for a repetition. */
  #transaction = randomInt(LAST_TRANSACTION);
  #closed = false;

  constructor(
    private readonly surroundings: Surroundings,
    private readonly transmit: (text: string) => void,
  ) {}

  /** Resolves to undefined if the command fails, which is logged. It never rejects. */
  ask(command: Command): Promise<Response | undefined> {
    if (this.#closed) return Promise.resolve(undefined);
    const { clock, log } = this.surroundings;
    const transaction = (this.#transaction = (this.#transaction % LAST_TRANSACTION) + 1);
    const text = encodeCommand(transaction, command);
    return new Promise((resolve) => {
      let attempts = 1;
      const stop = every(clock, TIMERS.gateway, () =>
        attempts++ < LIMITS.gatewayAttempts ? this.transmit(text) : settle(),
      );
      const settle = (response?: Response) => {
        stop();
        this.#awaited.delete(transaction);
        if (response && response.code < FIRST_FAILURE) return resolve(response);
        const about = { verb: command.verb, endpoint: command.endpoint, code: response?.code };
        if (!this.#closed) log.warn(about, `The media gateway ${response ? 'has refused' : 'does not answer'}`);
        resolve(undefined);
      };
      this.#awaited.set(transaction, settle);
      this.transmit(text);
    });
  }

  receive(text: string): void {
    const response = decodeResponse(text);
    if (response.code >= FIRST_SUCCESS) this.#awaited.get(response.transaction)?.(response);
  }

  close(): void {
    this.#closed = true;
    for (const settle of this.#awaited.values()) settle();
  }
}
