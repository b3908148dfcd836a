/** A string of bits: `hex` is padded with zeros to whole octets, and `bits` is the true length. */
export interface Bits {
  hex: string;
  bits: number;
}

const OCTETS = Array.from({ length: 256 }, (_, octet) => octet.toString(16).padStart(2, '0'));

/** Writes fields, most significant bit first. A value that does not fit its field is a RangeError. */
export class BitWriter {
  private readonly octets: number[] = [];
  private length = 0;

  write(name: string, width: number, value: number): void {
    this.put(name, this.length, width, value);
    this.length += width;
  }

  writeBits(name: string, { hex, bits }: Bits): void {
    for (let offset = 0; offset < bits; offset += 4) {
      const digit = Number.parseInt(hex.charAt(offset / 4), 16);
      if (Number.isNaN(digit)) throw new RangeError(`${name}: "${hex}" is not ${bits} bits in hexadecimal`);
      const width = Math.min(4, bits - offset);
      this.write(name, width, digit >> (4 - width));
    }
  }

  /** Writes what `write` writes, after a field of `width` bits that gives its length. */
  withLength<T>(name: string, width: number, write: (writer: BitWriter, value: T) => void, value: T): void {
    const start = this.length;
    this.write(name, width, 0);
    write(this, value);
    this.put(name, start, width, this.length - start - width);
  }

  finish(): Bits {
    let hex = '';
    for (const octet of this.octets) hex += OCTETS[octet];
    return { hex, bits: this.length };
  }

  private put(name: string, offset: number, width: number, value: number): void {
    if ((value & ((1 << width) - 1)) !== value) {
      throw new RangeError(`${name} must be a whole number from 0 to ${(1 << width) - 1}, not ${value}`);
    }
    const stop = offset + width;
    for (let index = offset >> 3; index * 8 < stop; index++) {
      const beyond = stop - index * 8 - 8;
      const octet = (beyond >= 0 ? value >>> beyond : value << -beyond) & 0xff;
      if (index === this.octets.length) this.octets.push(octet);
      else this.octets[index] = (this.octets[index] ?? 0) | octet;
    }
  }
}
