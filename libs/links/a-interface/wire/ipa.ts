import { hexOf } from './octets.ts';

/** IPA multiplexes streams on one TCP connection. No standard has it: these are the values of Osmocom's programs. */
export const Stream = { mgcp: 0xfc, sccp: 0xfd, control: 0xfe } as const;

/** The first octet of a message in the control stream. */
export const Control = {
  ping: '00',
  pong: '01',
  identityGet: '04',
  identityResponse: '05',
  identityAck: '06',
} as const;

/** What follows `identityGet` to ask for the unit's name. */
export const UNIT_NAME = '0101';

export interface Frame {
  stream: number;
  payload: Buffer;
}

const HEADER = 3;

export const encodeFrame = ({ stream, payload }: Frame): Buffer =>
  Buffer.concat([Buffer.from(hexOf(payload.length, 2) + hexOf(stream), 'hex'), payload]);

/** Cuts a byte stream into frames. It keeps less than one frame, and a frame's length has 16 bits. */
export class Deframer {
  #rest: Buffer = Buffer.alloc(0);

  push(chunk: Buffer): Frame[] {
    const frames: Frame[] = [];
    let rest = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk;
    while (rest.length >= HEADER) {
      const end = HEADER + rest.readUInt16BE(0);
      if (rest.length < end) break;
      frames.push({ stream: rest.readUInt8(2), payload: rest.subarray(HEADER, end) });
      rest = rest.subarray(end);
    }
    this.#rest = rest;
    return frames;
  }
}
