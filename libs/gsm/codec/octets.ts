const HEX = Array.from({ length: 256 }, (_, value) => value.toString(16).padStart(2, '0'));

/** A value that must fit a field of so many bits. */
export function fit(name: string, value: number, bits: number): number {
  if (Number.isInteger(value) && value >= 0 && value < 1 << bits) return value;
  throw new RangeError(`${name}: ${value} does not fit in ${bits} bits`);
}

export function octet(value: number): string {
  const hex = HEX[value];
  if (hex === undefined) throw new RangeError(`${value} is not an octet`);
  return hex;
}

export const isOctets = (hex: string) => hex.length % 2 === 0 && /^[0-9a-f]*$/i.test(hex);

export const toHex = (octets: Uint8Array) => Array.from(octets, octet).join('');

export const fromHex = (hex: string) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => parseInt(pair, 16));
