import { type Element, oneOctet, opaque } from './elements.ts';
import { fit, octet } from './octets.ts';
import { RejectCause, ServiceType, wordsOf } from './values.ts';

/** A station that ciphers has dealt with the key before it passes a message up. */
const NO_KEY = 0x70;

const swapHalves = (hex: string) => hex.replace(/(.)(.)/g, '$2$1');

export const serviceTypeInWords = wordsOf(ServiceType);
export const rejectCauseInWords = wordsOf(RejectCause);

/** Half an octet, which shares its octet with the ciphering key sequence number (TS 24.008 10.5.1.2). */
const besideKey = (name: string, meaning?: typeof serviceTypeInWords): Element<number> => ({
  name,
  read(reader) {
    reader.bits('Ciphering key sequence number', 4);
    return reader.bits(name, 4, meaning);
  },
  write: (value) => octet(NO_KEY | fit(name, value, 4)),
});

/** TS 24.008 10.5.3.3. */
export const serviceType = besideKey('CM service type', serviceTypeInWords);

/** TS 24.008 10.5.3.5. The high bit asks for the connection to be kept. */
export const updatingType = besideKey(
  'Location updating type',
  (type) => ['normal', 'periodic', 'IMSI attach'][type & 3],
);

/** TS 24.008 10.5.1.2, after a spare half octet. */
export const keySequence = oneOctet('Ciphering key sequence number');

/** TS 24.008 10.5.3.6. */
export const rejectCause = oneOctet('Reject cause', rejectCauseInWords);

/** TS 24.008 10.5.1.5. */
export const classmark = oneOctet('Mobile station classmark 1');

/** TS 24.008 10.5.1.6. Only the SS screening indicator is kept; the rest is written as a plain handset has it. */
export const classmark2: Element<{ ssScreening: number }> = {
  name: 'Mobile station classmark 2',
  read(reader) {
    reader.bits('Revision level, ciphering and power', 8);
    reader.bits('Spare, and pseudo-synchronization', 2);
    const ssScreening = reader.bits('SS screening indicator', 2);
    reader.bits('Other capabilities', 4);
    return { ssScreening };
  },
  write: ({ ssScreening }) => `53${octet(fit('SS screening indicator', ssScreening, 2) << 4)}00`,
};

/** TS 24.008 10.5.1.4. The air link names the subscriber, so nothing reads it further. */
export const mobileIdentity = opaque('Mobile identity', 'Identity');

/** An IMSI as a mobile identity: the type and the parity of its length, then the digits. */
export const imsiIdentity = (imsi: string): string => swapHalves(imsi.length % 2 === 1 ? `9${imsi}` : `1${imsi}f`);

export interface LocationArea {
  /** Three digits. */
  mcc: string;
  /** Two digits or three. */
  mnc: string;
  lac: number;
}

/** The identification of an area of the network `MCC-MNC`. */
export function locationAreaOf(network: string, lac: number): LocationArea {
  const [mcc = '', mnc = ''] = network.split('-');
  return { mcc: mcc.padStart(3, '0').slice(-3), mnc: mnc.padStart(2, '0').slice(-3), lac };
}

/** TS 24.008 10.5.1.3. The third digit of the MNC, or f, stands between the MCC and the other two. */
export const locationArea: Element<LocationArea> = {
  name: 'Location area identification',
  read(reader) {
    const digits = swapHalves(reader.octets('MCC and MNC', 3)).toLowerCase();
    const lac = parseInt(reader.octets('Location area code', 2), 16);
    return { mcc: digits.slice(0, 3), mnc: digits.slice(4) + digits.charAt(3).replace('f', ''), lac };
  },
  write({ mcc, mnc, lac }) {
    if (!/^[\da-f]{3}-[\da-f]{2,3}$/.test(`${mcc}-${mnc}`)) throw new RangeError(`${mcc}-${mnc} is not an MCC and MNC`);
    const code = fit('Location area code', lac, 16);
    return swapHalves(mcc + (mnc[2] ?? 'f') + mnc.slice(0, 2)) + octet(code >> 8) + octet(code & 0xff);
  },
};
