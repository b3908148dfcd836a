import type { Socket } from 'node:net';
import { Control, Deframer, encodeFrame, type Frame, Stream, UNIT_NAME } from '../wire/ipa.ts';
import { Malformed } from '../wire/octets.ts';
import { LIMITS, TIMERS } from '../limits.ts';
import { after, type Cancel, every, type Surroundings } from '../surroundings.ts';

export interface IpaUser {
  identified(): void;
  sccp(hex: string): void;
  mgcp(text: string): void;
  closed(): void;
}

const LOGGED_OCTETS = 64;

/** The TCP connection of one BSC. Whatever a frame leads to, the next one is read. */
export class IpaLink {
  readonly #deframer = new Deframer();
  readonly #cancelImpatience: Cancel;
  #answersPings = false;
  #silentPings = 0;
  #complaints = 0;

  constructor(
    private readonly socket: Socket,
    private readonly surroundings: Surroundings,
    private readonly user: IpaUser,
  ) {
    const { clock, log } = surroundings;
    this.#cancelImpatience = after(clock, TIMERS.identity, () => this.close('it has not said who it is'));
    const stopPinging = every(clock, TIMERS.ping, () => this.#ping());
    socket.on('data', (chunk: Buffer) => this.#read(chunk));
    socket.on('close', () => {
      this.#cancelImpatience();
      stopPinging();
      log.warn({ reason: socket.errored?.message }, 'The BSC has gone');
      user.closed();
    });
    this.#control(Control.identityGet + UNIT_NAME);
  }

  send(stream: number, payload: Buffer): void {
    if (!this.socket.writable) return;
    this.socket.write(encodeFrame({ stream, payload }));
    if (this.socket.writableLength > LIMITS.unreadBytes) this.close('it has left too much unread');
  }

  close(reason: string): void {
    this.socket.destroy(new Error(reason));
  }

  #read(chunk: Buffer): void {
    this.#silentPings = 0;
    for (const frame of this.#deframer.push(chunk)) {
      if (this.socket.destroyed) return;
      try {
        this.#take(frame);
      } catch (error) {
        this.#complain(frame, error);
      }
    }
  }

  #take({ stream, payload }: Frame): void {
    if (stream === Stream.control) return this.#onControl(payload.toString('hex', 0, 1));
    if (stream === Stream.mgcp) return this.user.mgcp(payload.toString('latin1'));
    if (stream !== Stream.sccp) throw new Malformed(`IPA: stream 0x${stream.toString(16)} is not supported`);
    // A BSC that speaks SCCP without a name is served all the same: the name proves nothing.
    this.#cancelImpatience();
    this.user.sccp(payload.toString('hex'));
  }

  #onControl(type: string): void {
    if (type === Control.ping) this.#control(Control.pong);
    else if (type === Control.pong) this.#answersPings = true;
    else if (type === Control.identityResponse) {
      this.#cancelImpatience();
      this.#control(Control.identityAck);
      this.user.identified();
    } else if (type !== Control.identityAck) throw new Malformed(`IPA: control message 0x${type} is not supported`);
  }

  /** A BSC that has never answered a PING is left to TCP's keep-alive. */
  #ping(): void {
    const unlogged = this.#complaints - LIMITS.complaints;
    if (unlogged > 0) this.surroundings.log.warn({ count: unlogged }, 'More messages were passed over');
    this.#complaints = 0;
    if (this.#answersPings && ++this.#silentPings > LIMITS.silentPings) this.close('it has fallen silent');
    else this.#control(Control.ping);
  }

  #control(hex: string): void {
    this.send(Stream.control, Buffer.from(hex, 'hex'));
  }

  #complain({ payload }: Frame, error: unknown): void {
    if (++this.#complaints > LIMITS.complaints) return;
    const { log } = this.surroundings;
    const hex = payload.toString('hex', 0, LOGGED_OCTETS);
    if (error instanceof Malformed) log.warn({ reason: error.message, hex }, 'A message was passed over');
    else log.error({ err: error, hex }, 'A message could not be handled');
  }
}
