import type { Logger } from 'pino';
import type { WebSocket } from 'ws';
import { CloseCode, type HelloFrame, type NetworkFrame, splitMessage, type Want } from '#links/air';
import type { Config } from '#config';
import type { Bearer } from '../http/access.ts';
import { Outbox } from './outbox.ts';
import type { Receipt } from './receive-uplinks.ts';

/** How long a station has to answer a close. */
const CLOSE_MS = 1000;

export interface LinkOptions {
  station: Bearer;
  limits: Config['limits'];
  log: Logger;
  hello: HelloFrame['hello'];
  receive(station: Bearer, frames: unknown[]): Promise<Receipt>;
  onRefused(frames: number): void;
  /** Pages of the downlinks that the station has missed. Live ones begin where these end. */
  missed?: AsyncIterable<NetworkFrame[]>;
}

/** One connection of one station. */
export class StationLink {
  readonly outbox: Outbox;
  readonly closed: Promise<unknown>;
  /** Resolves when every message so far has had its answer. Each answer waits for the one before. */
  answered: Promise<unknown> = Promise.resolve();
  /** Frames that wait for their commit. */
  unanswered = 0;
  #stored: number;
  #listening = true;
  #alive = true;
  #heartbeat: NodeJS.Timeout;

  constructor(
    private readonly socket: WebSocket,
    private readonly options: LinkOptions,
  ) {
    const { limits, log, hello } = options;
    this.#stored = hello.ack;
    this.outbox = new Outbox(socket, limits.outgoingBytes, () =>
      this.close(CloseCode.notReading, `more than ${this.outbox.maxBytes} bytes are unread`),
    );
    this.#heartbeat = setInterval(() => this.#checkAlive(), limits.ping);
    this.closed = new Promise((resolve) => socket.once('close', resolve)).then(() => clearInterval(this.#heartbeat));
    socket.on('error', (error) => log.warn(`The link failed: ${error.message}`));
    socket.on('pong', () => (this.#alive = true));
    socket.on('message', (data: Buffer, binary) => this.#hear(binary ? undefined : splitMessage(data.toString())));
    this.#greet().catch((error: Error) => this.#fail(error));
  }

  get wants(): Want[] | undefined {
    return this.options.hello.wants;
  }

  get station(): Bearer {
    return this.options.station;
  }

  /** Takes what a reload has changed, but for `messageBytes`, which is fixed when a socket opens. */
  renew(station: Bearer, limits: Config['limits']): void {
    if (limits.ping !== this.options.limits.ping && this.socket.readyState === this.socket.OPEN) {
      clearInterval(this.#heartbeat);
      // The last ping was sent with the old time to answer in.
      this.#alive = true;
      this.#heartbeat = setInterval(() => this.#checkAlive(), limits.ping);
    }
    Object.assign(this.options, { station, limits });
    this.outbox.maxBytes = limits.outgoingBytes;
  }

  /** What it does not take is not acknowledged either, so the station sends it again to the next writer. */
  stopListening(): void {
    this.#listening = false;
  }

  close(code: number, reason: string): void {
    this.stopListening();
    this.outbox.flush();
    if (this.socket.readyState !== this.socket.OPEN) return;
    this.options.log.info(`Closing the link: ${reason}`);
    this.socket.close(code, reason);
    this.socket.resume();
    setTimeout(() => this.socket.terminate(), CLOSE_MS).unref();
  }

  async #greet(): Promise<void> {
    const { hello, missed } = this.options;
    void this.outbox.sendFirst([{ hello }]);
    if (missed) {
      for await (const page of missed) {
        await this.outbox.sendFirst(page);
        if (this.socket.readyState !== this.socket.OPEN) return;
      }
    }
    this.outbox.release();
  }

  #hear(frames: unknown[] | undefined): void {
    this.#alive = true;
    if (!this.#listening) return;
    const { framesPerMessage, unanswered } = this.options.limits;
    const taken = frames && frames.length <= framesPerMessage ? frames : undefined;
    const error = frames ? `a message holds at most ${framesPerMessage} frames` : 'the message is not JSON text';
    const receipt = taken ? this.options.receive(this.options.station, taken) : { errors: [{ error }], stored: 0 };
    const weight = taken?.length || 1;
    this.unanswered += weight;
    if (this.unanswered >= unanswered) this.socket.pause();
    this.answered = Promise.all([receipt, this.answered]).then(
      ([receipt]) => this.#answer(receipt, weight),
      (error: Error) => this.#fail(error),
    );
  }

  #answer({ errors, stored }: Receipt, weight: number): void {
    this.#stored = Math.max(this.#stored, stored);
    if (errors.length > 0) this.options.onRefused(errors.length);
    for (const error of errors) this.outbox.push(error);
    // A refused number is acknowledged but not remembered: a wild one must not vouch for those that follow.
    const settled = Math.max(stored, errors.at(-1)?.seq ?? 0);
    if (settled > 0) this.outbox.acknowledge(Math.max(this.#stored, settled));
    this.unanswered -= weight;
    if (this.socket.isPaused && this.unanswered < this.options.limits.unanswered) {
      this.#alive = true;
      this.socket.resume();
    }
  }

  /** No later ack may go out: it would cover frames whose fate is not known. */
  #fail(error: Error): void {
    if (this.socket.readyState === this.socket.OPEN) this.options.log.warn(`The link is given up: ${error.message}`);
    this.close(CloseCode.notWriter, 'connect again');
  }

  #checkAlive(): void {
    // While we do not read, its pongs cannot be seen.
    if (this.#alive || this.socket.isPaused) {
      this.#alive = false;
      return this.socket.ping();
    }
    this.options.log.warn('The station does not answer pings');
    this.socket.terminate();
  }
}
