/** The only error of this folder's decoders. Its message names the field. */
export class Malformed extends Error {}

/** A number as so many octets of hex, the most significant first. */
export function hexOf(value: number, octets = 1): string {
  if (Number.isInteger(value) && value >= 0 && value < 256 ** octets) {
    return value.toString(16).padStart(2 * octets, '0');
  }
  throw new RangeError(`${value} does not fit in ${8 * octets} bits`);
}

export const withLength = (hex: string) => hexOf(hex.length / 2) + hex;

/** Reads octets, which are lower-case hex throughout the A interface. */
export class Cursor {
  constructor(
    private readonly hex: string,
    /** What is being read, for errors. */
    public subject: string,
    /** In octets. */
    public position = 0,
  ) {}

  get remaining(): number {
    return this.hex.length / 2 - this.position;
  }

  take(field: string, count = this.remaining): string {
    if (count > this.remaining || count < 0) throw this.error(`${field} is cut off`);
    return this.hex.slice(2 * this.position, 2 * (this.position += count));
  }

  number(field: string, count = 1): number {
    return parseInt(this.take(field, count), 16);
  }

  /** An octet of length, and the contents that it counts. */
  counted(field: string): string {
    return this.take(field, this.number(field));
  }

  /** Reads a pointer, which counts from its own octet, and gives a cursor at its target. 0 points at nothing. */
  follow(field: string): Cursor | undefined {
    const from = this.position;
    const pointer = this.number(`the pointer to ${field}`);
    return pointer === 0 ? undefined : new Cursor(this.hex, this.subject, from + pointer);
  }

  error(detail: string): Malformed {
    return new Malformed(`${this.subject}: ${detail}`);
  }
}
