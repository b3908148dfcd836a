import { Constructed, fromBER, Integer, Primitive, type AsnType, type BaseBlock } from 'asn1js';
import { fromHex, toHex } from './octets.ts';
import type { Reader } from './reader.ts';

/** A BER element as received. Whoever understands it names it, for the explanation. */
export interface Tlv {
  /** The identifier octet, as TS 24.080 3.6 gives it; -1 for a tag number that takes more octets. */
  tag: number;
  /** In octets: the whole element, and its identifier and length alone. */
  size: number;
  headerSize: number;
  contents: Uint8Array;
  children: Tlv[];
  integer?: number;
  label?: { name: string; value?: number; meaning?: string };
}

export const Tag = { integer: 0x02, octetString: 0x04, null: 0x05, sequence: 0x30 } as const;
const CONSTRUCTED = 0x20;
const END_OF_CONTENTS = 0x00;
const MAX_DEPTH = 16;

function simplify(block: AsnType): Tlv {
  const octets = block.valueBeforeDecodeView;
  const headerSize = block.idBlock.blockLength + block.lenBlock.blockLength;
  const children = block instanceof Constructed ? block.valueBlock.value.map(simplify) : [];
  return {
    tag: block.idBlock.blockLength === 1 ? (octets[0] ?? -1) : -1,
    size: octets.length,
    headerSize,
    contents: octets.subarray(headerSize),
    children: children.filter(({ tag }) => tag !== END_OF_CONTENTS),
    integer: block instanceof Integer && octets.length === headerSize + 1 ? block.valueBlock.valueDec : undefined,
  };
}

/** The first BER element of some octets, or undefined if they do not begin with one. */
export function parseTlv(hex: string): Tlv | undefined {
  try {
    const { offset, result } = fromBER(fromHex(hex), { maxDepth: MAX_DEPTH, parseEmbedded: false });
    return offset > 0 ? simplify(result) : undefined;
  } catch {
    // asn1js throws, rather than reports, on some malformed strings and times.
    return undefined;
  }
}

const idBlock = (tag: number) => ({ tagClass: (tag >> 6) + 1, tagNumber: tag & 0x1f });

export const primitive = (tag: number, ...contents: number[]): BaseBlock =>
  new Primitive({ idBlock: idBlock(tag), valueHex: Uint8Array.from(contents) });

export const constructed = (tag: number, children: (BaseBlock | undefined)[]): BaseBlock =>
  new Constructed({ idBlock: idBlock(tag), value: children.filter((child) => child !== undefined) });

export const serialize = (block: BaseBlock) => toHex(new Uint8Array(block.toBER()));

/** Passes the reader over an element, a field for each part that has been named. */
export function traceTlv(reader: Reader, { tag, size, headerSize, children, label }: Tlv): void {
  if (!label || !(tag & CONSTRUCTED)) {
    reader.octets(label?.name ?? 'Other element', size, label ? label.meaning : 'skipped', label?.value);
    return;
  }
  const end = reader.position + size * 8;
  reader.octets(label.name, headerSize, label.meaning);
  reader.depth++;
  for (const child of children) traceTlv(reader, child);
  reader.octets('End of contents', (end - reader.position) / 8);
  reader.depth--;
}
