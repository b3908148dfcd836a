import { extension } from './addresses.ts';
import type { BitReader } from './bit-reader.ts';
import { DecodeError } from './decode-error.ts';
import { repeated, sized, uint, when, withDefault, type Element } from './element.ts';
import type { Type3 } from './optional-part.ts';
import { readSs, SS_HOLD, writeSs, type BareSsInput, type BareSsPdu } from './ss.ts';
import { oneOf } from './values.ts';

/** Where an SS PDU in an uplink Facility element is bound. Left out, it is routeing 0: the serving SwMI. */
interface Routed {
  /** 'absent' is the form without routeing bits, as in EN 300 392-2 table E.7. */
  routeing?: number | 'absent';
  /** With routeing 3 only. */
  mni?: number;
}

export type SsPdu = BareSsPdu & Routed;
export type SsInput = BareSsInput & Routed;

const FACILITY = 3;
const BY_MNI = 3;
const SHORTEST_SS_PDU = 12;
const mni = extension('MNI');
const ssPdu: Element<SsPdu, SsInput> = { read: readSs, write: writeSs };

/** An SS PDU behind its length. A fault that comes after it is no longer that PDU's. */
function contained(name: string, element: Element<SsPdu, SsInput>): Element<SsPdu, SsInput> {
  const container = sized(name, 11, element);
  return {
    ...container,
    read(reader, siblings) {
      const pdu = container.read(reader, siblings);
      reader.progress.ssType = reader.progress.ssPduType = undefined;
      return pdu;
    },
  };
}

/**
 * EN 300 392-9 table 2 demands routeing bits, and an example in EN 300 392-2 has none. SS-HOLD without them starts like
 * routeing 0 and a proprietary service, so it is taken as such only if it is too short for that or is a whole HOLD PDU.
 */
function lacksRouteing(reader: BitReader): boolean {
  if (reader.remaining <= SHORTEST_SS_PDU) return true;
  if (reader.peek(6) !== SS_HOLD) return false;
  try {
    return reader.fork().within('Facility', reader.remaining, readSs).pdu !== 'UNKNOWN SS';
  } catch (error) {
    if (error instanceof DecodeError) return false;
    throw error;
  }
}

const elementRouteing = oneOf('same SwMI', 'end SwMI', 'home SwMI of the called party', 'SwMI of the MNI');

const routedSsPdu: Element<SsPdu, SsInput> = {
  read(reader) {
    if (lacksRouteing(reader)) return { ...readSs(reader), routeing: 'absent' };
    const routeing = reader.read('Routeing', 2, elementRouteing);
    if (routeing === 0) return readSs(reader);
    const route = routeing === BY_MNI ? { routeing, mni: mni.read(reader, {}) } : { routeing };
    return { ...readSs(reader), ...route };
  },
  write(writer, pdu) {
    const { routeing = 0 } = pdu;
    if (routeing !== 'absent') writer.write('Routeing', 2, routeing);
    if (routeing === BY_MNI) mni.write(writer, pdu.mni ?? NaN, {});
    writeSs(writer, pdu);
  },
};

/** The call-related Facility element (EN 300 392-9 7.2.1): one for each SS PDU. */
const facility = (element: Element<SsPdu, SsInput>): Type3<SsPdu, SsInput, true> => ({
  id: FACILITY,
  repeats: true,
  element: contained('Facility', element),
});

export const uplinkFacility = facility(routedSsPdu);
export const downlinkFacility = facility(ssPdu);

/** The contents of D-FACILITY (EN 300 392-9 7.3). */
export const ssPdus = { facilities: repeated('Number of SS PDUs', 4, contained('SS PDU', ssPdu)) };

/** The contents of U-FACILITY. */
export const routedSsPdus = {
  routeing: withDefault(uint('Routeing', 2, oneOf('same SwMI', 'home SwMI', 'reserved', 'SwMI of the MNI')), 0),
  mni: when(({ routeing }) => routeing === BY_MNI, mni),
  ...ssPdus,
};
