/** Where Wireshark's TETRA dissector listens. Unlike GSMTAP, its own framing has full slots in both directions. */
export const TETRA_PORT = 7074;

/** A full signalling slot, SCH/F. */
const BLOCK_BITS = 268;
const BLOCK_OCTETS = 34;
const BL_UDATA = '0010';

const binary = (value: number, bits: number) => (value % 2 ** bits).toString(2).padStart(bits, '0');

/** A MAC header, given its fill bit indication and the length of its PDU in octets. */
type Header = (fill: string, length: string) => string;

interface Framing {
  /** The dissector's own header. */
  prefix: string;
  whole: (ssi: string) => Header;
  first: (ssi: string) => Header;
  last: Header;
}

/** EN 300 392-2 21.4.2 and 21.4.3: MAC-DATA or MAC-RESOURCE, then MAC-FRAG and MAC-END if it is fragmented. */
const FRAMING: Record<'up' | 'down', Framing> = {
  up: {
    prefix: '0200000000000000000021000000',
    whole: (ssi) => (fill, length) => `00${fill}000${ssi}0${length}`,
    first: (ssi) => (fill) => `00${fill}000${ssi}1100010`,
    last: (fill, length) => `011${fill}${length}`,
  },
  down: {
    prefix: '01000000000008000000',
    whole: (ssi) => (fill, length) => `00${fill}0000${length}001${ssi}000`,
    first: (ssi) => (fill) => `00${fill}0000111111001${ssi}000`,
    last: (fill, length) => `011${fill}0${length}00`,
  },
};
const middle: Header = (fill) => `010${fill}`;

const roomAfter = (header: Header) => BLOCK_BITS - header('0', binary(0, 6)).length;

/** 23.4.2.2: fill bits are a one and then zeros, up to the end of a stated length or else of the block. */
function block(header: Header, sdu: string, statesLength: boolean): Buffer {
  const used = BLOCK_BITS - roomAfter(header) + sdu.length;
  const filled = used < BLOCK_BITS && (!statesLength || used % 8 !== 0);
  const bits = header(filled ? '1' : '0', binary(Math.ceil(used / 8), 6)) + sdu + (filled ? '1' : '');
  const padded = bits.padEnd(BLOCK_OCTETS * 8, '0');
  return Buffer.from(Array.from({ length: BLOCK_OCTETS }, (_, at) => parseInt(padded.slice(at * 8, at * 8 + 8), 2)));
}

function blocks(framing: Framing, ssi: string, sdu: string): Buffer[] {
  if (sdu.length <= roomAfter(framing.whole(ssi))) return [block(framing.whole(ssi), sdu, true)];
  const fragments: Buffer[] = [];
  let rest = sdu;
  for (
    let header = framing.first(ssi);
    fragments.length === 0 || rest.length > roomAfter(framing.last);
    header = middle
  ) {
    fragments.push(block(header, rest.slice(0, roomAfter(header)), false));
    rest = rest.slice(roomAfter(header));
  }
  return [...fragments, block(framing.last, rest, true)];
}

/** The UDP payloads that carry a message, which begins with its MLE protocol discriminator. */
export function tetraDatagrams(direction: 'up' | 'down', ssi: number, message: Buffer, bits: number): Buffer[] {
  const framing = FRAMING[direction];
  const pdu = Array.from(message, (octet) => binary(octet, 8)).join('');
  const prefix = Buffer.from(framing.prefix, 'hex');
  return blocks(framing, binary(ssi, 24), BL_UDATA + pdu.slice(0, bits)).map((mac) => Buffer.concat([prefix, mac]));
}
