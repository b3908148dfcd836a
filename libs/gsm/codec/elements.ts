import { fit, isOctets, octet } from './octets.ts';
import type { Reader } from './reader.ts';
import { CallState, Cause, HoldState, Location, MultipartyState, Signal, wordsOf, type Meaning } from './values.ts';

/** The contents of an information element, without its identifier and length. */
export interface Element<T> {
  name: string;
  read(this: void, reader: Reader): T;
  /** As hex. */
  write(value: T): string;
}

export const extension: Meaning = (bit) => (bit ? 'last octet of its group' : 'the group goes on');
export const causeInWords = wordsOf(Cause);
export const callStateInWords = wordsOf(CallState);
export const holdStateInWords = wordsOf(HoldState);
export const signalInWords = wordsOf(Signal);
const multipartyInWords = wordsOf(MultipartyState);
const locationInWords = wordsOf(Location);
const GSM_CODING = 3;
const coding: Meaning = (code) => ['ITU-T', 'other international', 'national', 'GSM'][code];

export interface CauseElement {
  /** See `Cause`. */
  value: number;
  /** See `Location`. */
  location: number;
  /** As hex. */
  diagnostics?: string;
}

/** TS 24.008 10.5.4.11. */
export const cause: Element<CauseElement> = {
  name: 'Cause',
  read(reader) {
    const last = reader.bits('Extension', 1, extension);
    const standard = reader.bits('Coding standard', 2, coding);
    reader.bits('Spare', 1);
    const location = reader.bits('Location', 4, locationInWords);
    if (!last) reader.bits('Recommendation', 8);
    if (reader.remaining === 0) throw reader.error('cut', 'Cause value', 'is missing');
    reader.bits('Extension', 1, extension);
    const code = reader.bits('Cause value', 7, causeInWords);
    // The ITU-T values are those of GSM; a coding that is not supported is read as "interworking".
    const value = standard === GSM_CODING || standard === 0 ? code : Cause.interworking;
    if (reader.remaining === 0) return { value, location };
    return { value, location, diagnostics: reader.octets('Diagnostics', reader.remaining) };
  },
  write({ value, location, diagnostics = '' }) {
    if (!isOctets(diagnostics)) throw new RangeError('Diagnostics: not whole octets in hex');
    return octet(0xe0 | fit('Location', location, 4)) + octet(0x80 | fit('Cause value', value, 7)) + diagnostics;
  },
};

/** TS 24.008 10.5.4.6. A sender may use no other coding than GSM's, and a receiver reads any other as "active". */
export const callState: Element<number> = {
  name: 'Call state',
  read(reader) {
    const standard = reader.bits('Call state: coding standard', 2, coding);
    const state = reader.bits('Call state', 6, callStateInWords);
    return standard === GSM_CODING ? state : CallState.active;
  },
  write: (state) => octet(0xc0 | fit('Call state', state, 6)),
};

export interface AuxiliaryStates {
  /** See `HoldState`. */
  hold: number;
  /** See `MultipartyState`. */
  multiparty: number;
}

/** TS 24.008 10.5.4.4. */
export const auxiliaryStates: Element<AuxiliaryStates> = {
  name: 'Auxiliary states',
  read(reader) {
    reader.bits('Extension', 1, extension);
    reader.bits('Spare', 3);
    return {
      hold: reader.bits('Hold auxiliary state', 2, holdStateInWords),
      multiparty: reader.bits('Multiparty auxiliary state', 2, multipartyInWords),
    };
  },
  write: ({ hold, multiparty }) =>
    octet(0x80 | (fit('Hold auxiliary state', hold, 2) << 2) | fit('Multiparty auxiliary state', multiparty, 2)),
};

export const oneOctet = (name: string, meaning?: Meaning): Element<number> => ({
  name,
  read: (reader) => reader.bits(`${name} value`, 8, meaning),
  write: (value) => octet(fit(name, value, 8)),
});

/** TS 24.008 10.5.4.23. */
export const signal = oneOctet('Signal', signalInWords);

/** TS 24.080 3.7.2. */
export const ssVersion = oneOctet('SS version', (version) => (version === 0 ? 'phase 2' : 'protocol version 3'));

/** TS 24.008 10.5.4.17: the key, as a character of IA5. */
export const keypad: Element<string> = {
  name: 'Keypad facility',
  read(reader) {
    reader.bits('Spare', 1);
    return String.fromCharCode(
      reader.bits('Keypad information', 7, (code) => JSON.stringify(String.fromCharCode(code))),
    );
  },
  write: (key) => octet(fit('Keypad information', key.length === 1 ? key.charCodeAt(0) : NaN, 7)),
};

/** An element that says all by being there. */
export const presence = (name: string): Element<true> => ({ name, read: () => true, write: () => '' });

/** Contents that nothing here reads, as hex. */
export const opaque = (name: string, field = name): Element<string> => ({
  name,
  read: (reader) => reader.octets(field, reader.remaining),
  write(hex) {
    if (!isOctets(hex)) throw new RangeError(`${name}: not whole octets in hex`);
    return hex;
  },
});

/** TS 24.008 10.5.4.21. */
export const progress: Element<{ description: number; location: number }> = {
  name: 'Progress indicator',
  read(reader) {
    reader.bits('Extension', 1, extension);
    reader.bits('Coding standard', 2, coding);
    reader.bits('Spare', 1);
    const location = reader.bits('Location', 4, locationInWords);
    reader.bits('Extension', 1, extension);
    return { description: reader.bits('Progress description', 7), location };
  },
  write: ({ description, location }) =>
    octet(0xe0 | fit('Location', location, 4)) + octet(0x80 | fit('Progress description', description, 7)),
};
