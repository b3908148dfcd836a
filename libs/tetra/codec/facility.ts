import { extension } from './addresses.ts';
import type { BitReader } from './bit-reader.ts';
import type { Bits } from './bit-writer.ts';
import { DecodeError, type DecodeFault } from './decode-error.ts';
import { remainder, repeated, sized, uint, when, withDefault, type Element } from './element.ts';
import type { Type3 } from './optional-part.ts';
import { readSs, rejectPdus, SS_HOLD, writeSs, type BareSsInput, type BareSsPdu } from './ss.ts';
import { oneOf } from './values.ts';

/** Where an SS PDU in an uplink Facility element is bound. Left out, it is routeing 0: the serving SwMI. */
interface Routed {
  /** 'absent' is the form without routeing bits, as in EN 300 392-2 table E.7. */
  routeing?: number | 'absent';
  /** With routeing 3 only. */
  mni?: number;
}

/** An SS PDU that cannot be read. Its length is known, so its carrier and its neighbours can. */
type MalformedSs = {
  pdu: 'MALFORMED SS';
  /** These two are there if it is long enough to have them. */
  ssType?: number;
  pduType?: number;
  fault: DecodeFault;
  field: string;
  /** All that its length counts. */
  contents: Bits;
};

/** Whether enough was read to form a reject, and it is no reject itself: those are never answered. */
export const isAnswerable = (ss: MalformedSs): ss is Required<MalformedSs> =>
  ss.pduType !== undefined && !Object.values(rejectPdus).some(({ type }) => type === ss.pduType);

type SoundSs = BareSsPdu & Routed;
type SoundInput = BareSsInput & Routed;

export type SsPdu = SoundSs | MalformedSs;
export type SsInput = SoundInput | Pick<MalformedSs, 'pdu' | 'contents'>;

const FACILITY = 3;
const BY_MNI = 3;
const SHORTEST_SS_PDU = 12;
const mni = extension('MNI');
const ssPdu: Element<SoundSs, SoundInput> = { read: readSs, write: writeSs };

function malformed({ fault, field, progress: { ssType, ssPduType } }: DecodeError, contents: Bits): MalformedSs {
  return { pdu: 'MALFORMED SS', ssType, pduType: ssPduType, fault, field, contents };
}

/** An SS PDU behind its length. */
function contained(name: string, element: Element<SoundSs, SoundInput>): Element<SsPdu, SsInput> {
  const [sound, asItIs] = [sized(name, 11, element), sized(name, 11, remainder(name))];
  const lengthName = `${name} length`;
  const read = (reader: BitReader) => element.read(reader, {});
  return {
    read(reader) {
      const pdu = reader.confined<SsPdu>(name, reader.read(lengthName, 11), read, malformed);
      reader.progress.ssType = reader.progress.ssPduType = undefined;
      return pdu;
    },
    write: (writer, pdu) =>
      pdu.pdu === 'MALFORMED SS' ? asItIs.write(writer, pdu.contents, {}) : sound.write(writer, pdu, {}),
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

const routedSsPdu: Element<SoundSs, SoundInput> = {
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
const facility = (element: Element<SoundSs, SoundInput>): Type3<SsPdu, SsInput, true> => ({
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
