import type { AirRecord } from '#log/capture';
import {
  Cause,
  decodeUplink,
  DecodeError,
  encodeDownlink,
  explain,
  Location,
  replyTi,
  summarize,
  type Body,
  type DownlinkMessage,
  type Named,
  type TransactionId,
  type UplinkMessage,
} from '#gsm/codec';
import { asAside, isJudged } from './asides.ts';
import type { Device } from './device.ts';

/** As in TS 34.123-1 15.6, A is the handset under test, and B and C are distant parties. */
export type CallName = 'A-B' | 'A-C';

/** The handset did not do what a step requires. */
export class Failure extends Error {}

const MAX_STRAY_MESSAGES = 16;
/** How long the handset is watched before its user is asked, so that a message on its way counts as unasked. */
const QUIET_MS = 250;

const formatTi = ({ flag, value }: TransactionId) => `${flag}/${value}`;

/** The system simulator (SS): the network's end of each call, and a record of the air. */
export class Simulator {
  readonly air: AirRecord[] = [];
  /** The identifiers of the calls that are up, as the handset sends them. */
  readonly calls = new Map<CallName, TransactionId>();
  /** The octets of the test's own messages: `air` without the asides. */
  readonly judged: string[] = [];

  constructor(readonly device: Device) {}

  send(call: CallName, body: Body<DownlinkMessage>): void {
    // The value is one that the handset may be using for its own call: only the flag tells the two apart.
    const ti = this.calls.get(call) ?? { flag: 1, value: 0 };
    this.calls.set(call, ti);
    this.judged.push(this.transmit({ ...body, ti: replyTi(ti) }));
  }

  /** A handset that acts before its user does has not shown that the user can make it act. */
  async expectSilence(): Promise<void> {
    const hex = await this.next(QUIET_MS);
    if (hex !== undefined) throw new Failure(`${summarize('up', { hex })} came before the user was asked`);
  }

  /** The handset's next message, which must be of this type and in this call. A SETUP opens the call. */
  async expect<Name extends UplinkMessage['message']>(call: CallName, name: Name) {
    const hex = await this.next();
    if (hex === undefined) throw new Failure(`expected ${name}, and nothing came`);
    const message = decode(hex);
    if (message instanceof DecodeError) throw new Failure(`expected ${name}, got a bad message: ${message.message}`);
    if (message.message !== name) throw new Failure(`expected ${name}, got ${summarize('up', { hex })}`);
    if (name === 'SETUP') this.calls.set(call, { flag: 0, value: message.ti.value });
    const ti = this.calls.get(call);
    if (ti && formatTi(ti) !== formatTi(message.ti)) {
      throw new Failure(
        `the transaction identifier is ${formatTi(message.ti)}; that of Call ${call} is ${formatTi(ti)}`,
      );
    }
    if (name === 'RELEASE COMPLETE') this.calls.delete(call);
    return { hex, message: message as Named<UplinkMessage, Name> };
  }

  /** Leaves the handset idle for the next test, passing over whatever it still has to say after a failed one. */
  async clear(): Promise<void> {
    const cause = { value: Cause.normalClearing, location: Location.publicNetworkLocal };
    let unanswered = this.calls.size;
    for (const call of this.calls.keys()) this.send(call, { message: 'RELEASE', cause });
    for (let heard = 0; unanswered > 0 && heard < MAX_STRAY_MESSAGES; heard++) {
      const hex = await this.next();
      if (hex === undefined) return;
      if (explain('up', { hex }).name === 'RELEASE COMPLETE') unanswered--;
    }
  }

  /** The next message to be judged. Asides are answered on the way, and do not prolong the wait. */
  private async next(within = this.device.timeout): Promise<string | undefined> {
    const deadline = performance.now() + within;
    do {
      const hex = await this.device.next(Math.max(0, deadline - performance.now()));
      if (hex === undefined) break;
      this.record('up', hex);
      if (this.answerAside(hex)) continue;
      this.judged.push(hex);
      return hex;
    } while (performance.now() < deadline);
    return undefined;
  }

  /** Returns whether the message was one. */
  private answerAside(hex: string): boolean {
    const message = decode(hex);
    if (message instanceof DecodeError) return !isJudged(hex);
    const aside = asAside(message, this.device, this.calls.size > 0);
    if (aside?.answer) this.transmit(aside.answer);
    return aside !== undefined;
  }

  private transmit(message: DownlinkMessage): string {
    const { hex } = encodeDownlink(message);
    this.record('down', hex);
    this.device.send(hex);
    return hex;
  }

  private record(direction: 'up' | 'down', hex: string): void {
    this.air.push({ at: Date.now(), kind: 'gsm', direction, subscriber: this.device.subscriber, hex });
  }
}

function decode(hex: string): UplinkMessage | DecodeError {
  try {
    return decodeUplink({ hex });
  } catch (error) {
    if (error instanceof DecodeError) return error;
    throw error;
  }
}
