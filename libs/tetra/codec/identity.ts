/** A party as a PDU names it. Without the extension, the SSI belongs to the network that the radio is registered in. */
export interface Address {
  ssi: number;
  /** The MNI: 10 bits of MCC, then 14 of MNC. */
  extension?: number;
}

/** An individual TETRA subscriber identity. */
export type Itsi = Required<Address>;

const NETWORK = /^(\d{1,4})-(\d{1,5})$/;
const SUBSCRIBER = /^(\d{1,4}-\d{1,5})-(\d{1,8})$/;
/** No leading zero, and too few digits to be out of range. */
const PLAINLY_VALID = /^[1-9]\d{0,2}-[1-9]\d{0,3}-[1-9]\d{0,6}$/;

function inRange(part: string, value: number, width: number): number {
  if (Number.isInteger(value) && value >= 0 && value < 2 ** width) return value;
  throw new RangeError(`${part} must be from 0 to ${2 ** width - 1}, not ${value}`);
}

/** `MCC-MNC` as a 24-bit extension. Anything else is a RangeError. */
export function parseNetwork(text: string): number {
  const match = NETWORK.exec(text);
  if (!match) throw new RangeError(`${JSON.stringify(text)} is not a network: expected MCC-MNC, such as 204-1337`);
  return (inRange('MCC', Number(match[1]), 10) << 14) | inRange('MNC', Number(match[2]), 14);
}

export const formatNetwork = (extension: number): string =>
  `${inRange('The extension', extension, 24) >> 14}-${extension & 0x3fff}`;

/** `MCC-MNC-SSI` as its SSI and extension. Anything else is a RangeError. */
export function parseItsi(text: string): Itsi {
  const [, network, ssi] = SUBSCRIBER.exec(text) ?? [];
  if (network === undefined) {
    throw new RangeError(`${JSON.stringify(text)} is not a subscriber: expected MCC-MNC-SSI, such as 204-1337-1001`);
  }
  return { ssi: inRange('SSI', Number(ssi), 24), extension: parseNetwork(network) };
}

export const formatItsi = ({ ssi, extension }: Itsi): string =>
  `${formatNetwork(extension)}-${inRange('SSI', ssi, 24)}`;

/** `MCC-MNC-SSI` without leading zeros. Anything else is a RangeError. */
export const canonicalItsi = (text: string): string => (PLAINLY_VALID.test(text) ? text : formatItsi(parseItsi(text)));

/** The `MCC-MNC` of a subscriber. */
export const homeNetwork = (subscriber: string): string => subscriber.slice(0, subscriber.lastIndexOf('-'));

/** How a subscriber is addressed on the air of `network`: by SSI alone if it is their home (EN 300 392-9 8.4.1). */
export function addressOf(subscriber: string, network: string): Address {
  const itsi = parseItsi(subscriber);
  return homeNetwork(subscriber) === network ? { ssi: itsi.ssi } : itsi;
}

/** The subscriber that an address names on the air of `network`. */
export const subscriberAt = ({ ssi, extension }: Address, network: string): string =>
  extension === undefined ? `${network}-${ssi}` : formatItsi({ ssi, extension });
