import type { ErrorFrame, NetworkFrame, UplinkFrame } from './frames.ts';

/** Above any TETRA or GSM layer-3 message. */
const MAX_OCTETS = 1024;
const LONGEST_SUBSCRIBER = 32;
const HEX = /^[0-9a-f]+$/i;

type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isWhole = (value: unknown, min: number, max = Number.MAX_SAFE_INTEGER): value is number =>
  Number.isInteger(value) && (value as number) >= min && (value as number) <= max;

/** The frames of a text message, not yet checked; undefined if it is not JSON. */
export function splitMessage(text: string): unknown[] | undefined {
  try {
    const value: unknown = JSON.parse(text);
    return Array.isArray(value) ? (value as unknown[]) : [value];
  } catch {
    return undefined;
  }
}

/** Checked by hand, because every input passes here. Keys that it does not know are dropped. */
export function parseUplink(frame: unknown): UplinkFrame | ErrorFrame {
  if (!isObject(frame)) return { error: 'a frame is a JSON object' };
  const { seq, subscriber, area, hex, bits, attach } = frame;
  if (!isWhole(seq, 1)) return { error: 'seq: expected a whole number from 1' };
  if (typeof subscriber !== 'string' || subscriber === '' || subscriber.length > LONGEST_SUBSCRIBER) {
    return { error: 'subscriber: expected an identity as text', seq };
  }
  if (!isWhole(area, 0)) return { error: 'area: expected the number of a location area', seq };

  if (attach !== undefined) {
    if (hex !== undefined) return { error: 'attach: a frame has hex or attach, not both', seq };
    if (!isObject(attach)) return { error: 'attach: expected an object, such as {"ssScreening":1}', seq };
    // TS 24.080 3.7.1: a handset that sends no indicator is of phase 1.
    const { ssScreening = 0 } = attach;
    if (!isWhole(ssScreening, 0, 3)) return { error: 'attach.ssScreening: expected 0 to 3', seq };
    return { seq, subscriber, area, attach: { ssScreening } };
  }

  if (typeof hex === 'string' && hex.length > 2 * MAX_OCTETS) {
    return { error: `hex: expected at most ${MAX_OCTETS} octets`, seq };
  }
  if (typeof hex !== 'string' || hex.length % 2 === 1 || !HEX.test(hex)) {
    return { error: 'hex: expected whole octets in hexadecimal', seq };
  }
  if (bits !== undefined && !isWhole(bits, 1, 4 * hex.length)) {
    return { error: `bits: expected 1 to ${4 * hex.length}, which is what hex has`, seq };
  }
  return { seq, subscriber, area, hex: hex.toLowerCase(), bits };
}

/** Undefined for a frame that this release does not know: a station passes over it. */
export function parseNetworkFrame(frame: unknown): NetworkFrame | undefined {
  if (!isObject(frame)) return undefined;
  const { seq, subscriber, hex, bits, ack, error, hello } = frame;
  if (typeof hex === 'string' && typeof subscriber === 'string' && isWhole(seq, 1)) {
    return { seq, subscriber, hex, bits: isWhole(bits, 1) ? bits : undefined };
  }
  if (isWhole(ack, 0)) return { ack };
  if (typeof error === 'string') return { error, seq: isWhole(seq, 1) ? seq : undefined };
  if (!isObject(hello) || typeof hello.network !== 'string' || !isWhole(hello.ack, 0)) return undefined;
  return { hello: { network: hello.network, ack: hello.ack } };
}
