import { extension, type Element } from './elements.ts';
import { fit, octet } from './octets.ts';
import { NumberType, Presentation, wordsOf } from './values.ts';

export interface PartyNumber {
  /** 0 to 9, `*`, `#`, `a`, `b` and `c`; no `+`. */
  digits: string;
  /** See `NumberType`. */
  type: number;
  /** See `Presentation`. A called number has none. */
  presentation?: number;
}

const DIGITS = '0123456789*#abc';
const E164 = 1;
const NETWORK_PROVIDED = 3;
const typeInWords = wordsOf(NumberType);
const presentationInWords = wordsOf(Presentation);

/** Each octet has its first digit in the low half; 0xF ends the number. */
function unpack(hex: string): string {
  let digits = '';
  for (let index = 0; index < hex.length; index++) {
    const digit = DIGITS[parseInt(hex.charAt(index ^ 1), 16)];
    if (digit === undefined) break;
    digits += digit;
  }
  return digits;
}

function pack(name: string, digits: string): string {
  const code = (digit: string) => {
    if (!DIGITS.includes(digit)) throw new RangeError(`${name}: "${digit}" is not a digit`);
    return DIGITS.indexOf(digit);
  };
  let hex = '';
  for (let index = 0; index < digits.length; index += 2) {
    const second = index + 1 < digits.length ? code(digits.charAt(index + 1)) : 0xf;
    hex += octet((second << 4) | code(digits.charAt(index)));
  }
  return hex;
}

/** TS 24.008 10.5.4.7, 10.5.4.9, 10.5.4.13 and 10.5.4.21b share one layout. */
export const partyNumber = (name: string): Element<PartyNumber> => ({
  name,
  read(reader) {
    const last = reader.bits('Extension', 1, extension);
    const number: PartyNumber = { digits: '', type: reader.bits('Type of number', 3, typeInWords) };
    reader.bits('Numbering plan', 4, (plan) => (plan === E164 ? 'E.164' : undefined));
    if (!last) {
      reader.bits('Extension', 1, extension);
      number.presentation = reader.bits('Presentation indicator', 2, presentationInWords);
      reader.bits('Spare', 3);
      reader.bits('Screening indicator', 2);
    }
    number.digits = unpack(reader.upcoming());
    reader.octets('Digits', reader.remaining, number.digits);
    return number;
  },
  write({ digits, type, presentation }) {
    const first = (fit('Type of number', type, 3) << 4) | E164;
    if (presentation === undefined) return octet(0x80 | first) + pack(name, digits);
    const second = 0x80 | (fit('Presentation indicator', presentation, 2) << 5) | NETWORK_PROVIDED;
    return octet(first) + octet(second) + pack(name, digits);
  },
});

/** A number as a user reads it, with `+` before an international one. */
export const formatNumber = ({ digits, type }: PartyNumber) =>
  type === NumberType.international ? `+${digits}` : digits;
