import type { BitReader, Meaning } from './bit-reader.ts';
import type { Bits, BitWriter } from './bit-writer.ts';
import { uint, type Flat } from './element.ts';
import { PduSet, type DecodedPdu, type EncodablePdu } from './pdu-set.ts';
import { holdPdus, ssTable } from './ss-hold.ts';

/** The SS type of Call Hold (EN 300 392-9 table 5). */
export const SS_HOLD = 12;
const FIRST_PROPRIETARY = 48;

const SERVICES = [
  ...['', 'CI', 'CR', 'TPI', 'CF', 'LSC', 'CAD', 'SNA', 'AS', 'AP', 'PC', 'CW', 'HOLD', 'CCBS', 'LE', '', 'PPC'],
  ...['IC', 'BOC', 'BIC', 'DL', 'AL', 'DGNA', 'CCNR', 'CRT', 'DOTAM'],
];

export const serviceName: Meaning = (ssType) => {
  if (ssType >= FIRST_PROPRIETARY) return 'proprietary';
  return SERVICES[ssType] ? `SS-${SERVICES[ssType]}` : 'reserved';
};

const clause = 'EN 300 392-9 8.2';
export const rejectPdus = {
  'SS NOT SUPPORTED': { type: 0, clause, contents: ssTable({}) },
  'ACTION NOT SUPPORTED': { type: 1, clause, contents: ssTable({ type1: { pduType: uint('Requested PDU type', 5) } }) },
  'ISI PROBLEM': { type: 2, clause, contents: ssTable({}) },
};

const rejects = new PduSet(5, rejectPdus);
const hold = new PduSet(5, holdPdus);

/** A PDU of another service, or a HOLD PDU of a type that table 18 does not give. */
interface UnknownSs {
  pdu: 'UNKNOWN SS';
  ssType: number;
  /** Of a proprietary service, the first five bits of the manufacturer's identifier. */
  pduType: number;
  /** All that follows the PDU type. */
  contents: Bits;
}

type OfService<Reject> = Reject extends object ? Flat<Reject & { ssType: number }> : never;

export type BareSsPdu = DecodedPdu<typeof holdPdus> | OfService<DecodedPdu<typeof rejectPdus>> | UnknownSs;
export type BareSsInput =
  | EncodablePdu<typeof holdPdus>
  | OfService<EncodablePdu<typeof rejectPdus>>
  | Flat<Omit<UnknownSs, 'contents'> & { contents?: Bits }>;

/** The number that an SS PDU has in its PDU type element, which ACTION NOT SUPPORTED echoes. */
export function ssPduType(pdu: BareSsInput): number {
  if (pdu.pdu === 'UNKNOWN SS') return pdu.pduType;
  return 'ssType' in pdu ? rejectPdus[pdu.pdu].type : holdPdus[pdu.pdu].type;
}

export const ssClause = (pdu: BareSsPdu): string =>
  pdu.pdu === 'UNKNOWN SS' || 'ssType' in pdu ? clause : holdPdus[pdu.pdu].clause;

const holdPduType: Meaning = (type) => rejects.nameOf(type) ?? hold.meaning(type);
const otherPduType: Meaning = (type) => rejects.nameOf(type) ?? '';

/** Reads an SS PDU. One that is not known takes all that the reader has left. */
export function readSs(reader: BitReader): BareSsPdu {
  const { progress } = reader;
  const ssType = (progress.ssType = reader.read('SS type', 6, serviceName));
  const pduType = (progress.ssPduType = reader.read('SS PDU type', 5, ssType === SS_HOLD ? holdPduType : otherPduType));
  // A proprietary PDU has no PDU type, so only its length tells it from a reject.
  const mayBeReject = ssType < FIRST_PROPRIETARY || reader.remaining === (pduType === 1 ? 6 : 1);
  const reject = mayBeReject ? rejects.read(reader, pduType) : undefined;
  if (reject) return { ...reject, ssType };
  const known = ssType === SS_HOLD ? hold.read(reader, pduType) : undefined;
  return known ?? { pdu: 'UNKNOWN SS', ssType, pduType, contents: reader.readBits('Contents', reader.remaining) };
}

const CLOSING_O_BIT: Bits = { hex: '00', bits: 1 };

export function writeSs(writer: BitWriter, pdu: BareSsInput): void {
  writer.write('SS type', 6, 'ssType' in pdu ? pdu.ssType : SS_HOLD);
  if (pdu.pdu !== 'UNKNOWN SS') return ('ssType' in pdu ? rejects : hold).write(writer, pdu);
  writer.write('SS PDU type', 5, pdu.pduType);
  writer.writeBits('Contents', pdu.contents ?? CLOSING_O_BIT);
}
