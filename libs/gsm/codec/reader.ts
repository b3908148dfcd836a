import { DecodeError, type DecodeFault, type Progress } from './decode-error.ts';
import type { Meaning } from './values.ts';

export interface ExplainedField {
  name: string;
  /** In bits from the start of the message. */
  offset: number;
  /** In bits. */
  length: number;
  bits: string;
  /** A number, or the hex of a run of octets. */
  value: number | string;
  /** Empty where the value speaks for itself. */
  meaning: string;
  /** 0 in the header, and one more inside each element, component or sequence. */
  depth: number;
}

/** Reads a message from its first bit to its last, and keeps a trace of the fields if it is given one. */
export class Reader {
  readonly progress: Progress = {};
  /** In bits. */
  position = 0;
  depth = 0;
  private end: number;
  private element: string | undefined;

  constructor(
    private readonly hex: string,
    readonly trace?: ExplainedField[],
  ) {
    this.end = hex.length * 4;
  }

  /** Whole octets left in the message, or in the element that is being read. */
  get remaining(): number {
    return (this.end - this.position) >> 3;
  }

  /** An octet at or after the present one, which stays unread. */
  peek(ahead = 0): number {
    const at = (this.position >> 3) + ahead;
    return (this.nibble(2 * at) << 4) | this.nibble(2 * at + 1);
  }

  /** A field that lies within one octet. */
  bits(name: string, length: number, meaning?: Meaning): number {
    if (this.position + length > this.end) throw this.error('cut', name, 'is cut off');
    const value = (this.peek() >> (8 - (this.position & 7) - length)) & ((1 << length) - 1);
    if (this.trace) this.note(name, length, value, meaning?.(value));
    this.position += length;
    return value;
  }

  octets(name: string, count: number, meaning?: string, value?: number): string {
    if (count > this.remaining) throw this.error('cut', name, `needs ${count} octets, and ${this.remaining} are left`);
    const hex = this.upcoming(count);
    if (count > 0) this.note(name, count * 8, value ?? hex, meaning);
    this.position += count * 8;
    return hex;
  }

  /** Octets that stay unread. */
  upcoming(count = this.remaining): string {
    return this.hex.slice(this.position / 4, this.position / 4 + count * 2);
  }

  /** Reads an element's contents, passing over what a later release has added to its end (TS 24.008 8.1). */
  within<T>(element: string, count: number, read: (reader: Reader) => T): T {
    const { end, remaining } = this;
    if (count > remaining) throw this.error('cut', element, `needs ${count} octets, and ${remaining} are left`);
    this.end = this.position + count * 8;
    this.element = element;
    this.depth++;
    try {
      const value = read(this);
      if (this.remaining > 0) this.octets('Further octets', this.remaining, 'skipped');
      return value;
    } finally {
      this.end = end;
      this.element = undefined;
      this.depth--;
    }
  }

  error(fault: DecodeFault, field: string, detail: string, position = this.position): DecodeError {
    const subject = this.element === undefined ? detail : `${field.toLowerCase()} ${detail}`;
    return new DecodeError(fault, this.element ?? field, (position >> 3) + 1, subject, this.progress);
  }

  private nibble(index: number): number {
    const code = this.hex.charCodeAt(index);
    return (code & 0xf) + (code > 0x39 ? 9 : 0);
  }

  private note(name: string, length: number, value: number | string, meaning = ''): void {
    if (!this.trace) return;
    const { position: offset, depth } = this;
    const bit = (at: number) => (this.nibble(at >> 2) >> (3 - (at & 3))) & 1;
    const bits = Array.from({ length }, (_, index) => bit(offset + index)).join('');
    this.trace.push({ name, offset, length, bits, value, meaning, depth });
  }
}
