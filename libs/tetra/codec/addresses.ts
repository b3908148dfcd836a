import type { BitReader } from './bit-reader.ts';
import type { BitWriter } from './bit-writer.ts';
import { uint, type Element } from './element.ts';
import { formatNetwork, type Address } from './identity.ts';
import { oneOf } from './values.ts';

/** A short number address: it stands for an identity that the SwMI looks up. */
export interface ShortNumber {
  sna: number;
}

export const extension = (name: string): Element<number> => uint(name, 24, formatNetwork);

/** The SSI of `party`, and the extension if the address type before them says that there is one. */
export function identity(party: string) {
  const ssi = uint(`${party} SSI`, 24);
  const mni = extension(`${party} extension`);
  return {
    read: (reader: BitReader, full: boolean): Address =>
      full ? { ssi: ssi.read(reader, {}), extension: mni.read(reader, {}) } : { ssi: ssi.read(reader, {}) },
    write(writer: BitWriter, address: Address): void {
      ssi.write(writer, address.ssi, {});
      if (address.extension !== undefined) mni.write(writer, address.extension, {});
    },
  };
}

const addressType = oneOf('short number', 'SSI', 'SSI and extension');

/** A type identifier, then an SSI or a full TSI. */
export function address(party: string): Element<Address> {
  const typeName = `${party} type identifier`;
  const parts = identity(party);
  return {
    read(reader) {
      const type = reader.read(typeName, 2, addressType);
      if (type === 0 || type === 3) reader.fail('invalid', typeName, `${type} is reserved`, reader.offset - 2);
      return parts.read(reader, type === 2);
    },
    write(writer, value) {
      writer.write(typeName, 2, value.extension === undefined ? 1 : 2);
      parts.write(writer, value);
    },
  };
}

/** On the uplink, type 0 is a short number. */
export function addressOrShortNumber(party: string): Element<Address | ShortNumber> {
  const typeName = `${party} type identifier`;
  const snaName = `${party} short number`;
  const full = address(party);
  return {
    read(reader, siblings) {
      if (reader.remaining < 2 || reader.peek(2) !== 0) return full.read(reader, siblings);
      reader.read(typeName, 2, addressType);
      return { sna: reader.read(snaName, 8) };
    },
    write(writer, value, siblings) {
      if (!('sna' in value)) return full.write(writer, value, siblings);
      writer.write(typeName, 2, 0);
      writer.write(snaName, 8, value.sna);
    },
  };
}

const DIGITS = '0123456789*#+';
const DIGIT = 'External number digit';
const MOST_DIGITS = 24;
const digitMeaning = oneOf(...DIGITS);

/** Whether a PDU can carry `text` as an external subscriber number (EN 300 392-2 14.8.20). */
const isExternalNumber = (text: string): boolean =>
  text.length >= 1 && text.length <= MOST_DIGITS && [...text].every((digit) => DIGITS.includes(digit));

export function readDigits(reader: BitReader, count: number): string {
  if (count < 1 || count > MOST_DIGITS) {
    reader.fail('invalid', 'External subscriber number', `has ${count} digits, not 1 to ${MOST_DIGITS}`);
  }
  let digits = '';
  while (digits.length < count) {
    const code = reader.read(DIGIT, 4, digitMeaning);
    digits += DIGITS[code] ?? reader.fail('invalid', DIGIT, `${code} is reserved`, reader.offset - 4);
  }
  return digits;
}

export function writeDigits(writer: BitWriter, digits: string): void {
  if (!isExternalNumber(digits)) {
    throw new RangeError(`An external number is 1 to ${MOST_DIGITS} of ${DIGITS}, not ${JSON.stringify(digits)}`);
  }
  for (const digit of digits) writer.write(DIGIT, 4, DIGITS.indexOf(digit));
}
