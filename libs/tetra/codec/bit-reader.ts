import { BitWriter, type Bits } from './bit-writer.ts';
import { DecodeError, type DecodeFault, type Progress } from './decode-error.ts';

/** A message as it is received. Without `bits`, every digit of `hex` may belong to it. */
export interface Received {
  hex: string;
  bits?: number;
}

export interface ExplainedField {
  name: string;
  offset: number;
  length: number;
  /** The field's own bits, as zeros and ones. */
  bits: string;
  /** A number, or the hexadecimal digits of contents that are kept as they are. */
  value: number | string;
  /** Empty where the value speaks for itself. */
  meaning: string;
  depth: number;
}

export type Meaning = (value: number) => string;

const NOT_HEX = /[^0-9a-f]/i;
const FCS_BITS = 32;

/** Reads fields, most significant bit first, straight from the hexadecimal digits. */
export class BitReader {
  readonly progress: Progress = {};
  /** Faults inside elements that have a length of their own, after which reading went on. */
  readonly passedOver: DecodeError[] = [];
  offset = 0;
  depth = 0;
  private readonly hex: string;
  private end: number;

  /** Every field that is read is added to `trace`. */
  constructor(
    { hex, bits = hex.length * 4 }: Received,
    private readonly trace?: ExplainedField[],
  ) {
    this.hex = hex;
    this.end = bits;
    const stray = hex.search(NOT_HEX);
    if (stray >= 0) this.fail('invalid', 'Message', `${JSON.stringify(hex[stray])} is not hexadecimal`, stray * 4);
    if (!Number.isInteger(bits) || bits < 0) this.fail('invalid', 'Message', `${bits} is not a number of bits`);
    if (bits > hex.length * 4) this.fail('cut', 'Message', `ends before its ${bits} bits`, hex.length * 4);
  }

  get remaining(): number {
    return this.end - this.offset;
  }

  /** The next `width` bits, 28 at most, without moving on. */
  peek(width: number): number {
    const stop = this.offset + width;
    let value = 0;
    for (let digit = this.offset >> 2; digit * 4 < stop; digit++) {
      const code = this.hex.charCodeAt(digit);
      value = (value << 4) | ((code & 15) + (code >> 6) * 9);
    }
    return (value >>> (-stop & 3)) & ((1 << width) - 1);
  }

  read(name: string, width: number, meaning?: Meaning): number {
    this.need(name, width);
    const value = this.peek(width);
    this.trace?.push({
      name,
      offset: this.offset,
      length: width,
      bits: value.toString(2).padStart(width, '0'),
      value,
      meaning: meaning?.(value) ?? '',
      depth: this.depth,
    });
    this.offset += width;
    return value;
  }

  /** Contents that are kept as they are. */
  readBits(name: string, length: number): Bits {
    this.need(name, length);
    const { offset, depth } = this;
    const writer = new BitWriter();
    let bits = '';
    for (; this.offset < offset + length; this.offset++) {
      const bit = this.peek(1);
      writer.write(name, 1, bit);
      if (this.trace) bits += bit;
    }
    const contents = writer.finish();
    if (length > 0) this.trace?.push({ name, offset, length, bits, value: contents.hex, meaning: '', depth });
    return contents;
  }

  /** Reads an element that must fill exactly `length` bits. */
  within<T>(name: string, length: number, read: (reader: BitReader) => T): T {
    this.need(name, length);
    const outerEnd = this.end;
    this.end = this.offset + length;
    this.depth++;
    const value = read(this);
    if (this.remaining > 0) this.fail('invalid', name, `${count(this.remaining)} left over`);
    this.depth--;
    this.end = outerEnd;
    return value;
  }

  /** The same, but a fault inside the element ends that element only: `instead` is given the fault and all its bits. */
  confined<T>(
    name: string,
    length: number,
    read: (reader: BitReader) => T,
    instead: (error: DecodeError, contents: Bits) => T,
  ): T {
    this.need(name, length);
    const { offset, end, depth } = this;
    try {
      return this.within(name, length, read);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      this.passedOver.push(error);
      this.end = end;
      this.readBits('Unread contents', offset + length - this.offset);
      this.depth = depth;
      return instead(error, this.fork(offset).readBits(name, length));
    }
  }

  /** Only zeros may follow the PDU. */
  finish(): void {
    const hint = this.remaining === FCS_BITS ? `. ${FCS_BITS} bits follow it: take the LLC's FCS off` : '';
    for (; this.offset < this.end; this.offset++) {
      if (this.peek(1) === 1) this.fail('invalid', 'Padding', `the PDU has ended, yet this bit is not zero${hint}`);
    }
  }

  /** A second, silent reader to try a reading. */
  fork(offset = this.offset): BitReader {
    const fork = new BitReader({ hex: this.hex, bits: this.end });
    fork.offset = offset;
    return fork;
  }

  fail(fault: DecodeFault, field: string, detail: string, offset = this.offset): never {
    throw new DecodeError(fault, field, offset, detail, { ...this.progress });
  }

  private need(name: string, length: number): void {
    if (length > this.remaining) this.fail('cut', name, `needs ${count(length)}, found ${this.remaining}`);
  }
}

const count = (bits: number) => (bits === 1 ? '1 bit' : `${bits} bits`);
