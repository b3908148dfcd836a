import { BitReader, type Received } from './bit-reader.ts';
import { BitWriter, type Bits } from './bit-writer.ts';
import { cmceDownlink } from './cmce-downlink.ts';
import { cmceUplink } from './cmce-uplink.ts';
import { mmDownlink, mmUplink } from './mm.ts';
import type { DecodedPdu, Definitions, EncodablePdu, PduSet } from './pdu-set.ts';
import { readSs, writeSs, type BareSsInput, type BareSsPdu } from './ss.ts';
import { meaningsOf, Protocol } from './values.ts';

export type Direction = 'up' | 'down';

/** What decoding gives: every mandatory element is there. */
export type UplinkPdu = DecodedPdu<typeof cmceUplink.definitions> | DecodedPdu<typeof mmUplink.definitions>;
export type DownlinkPdu = DecodedPdu<typeof cmceDownlink.definitions> | DecodedPdu<typeof mmDownlink.definitions>;

/** What encoding takes: elements that are nearly always zero may be left out. */
export type UplinkInput = EncodablePdu<typeof cmceUplink.definitions> | EncodablePdu<typeof mmUplink.definitions>;
export type DownlinkInput = EncodablePdu<typeof cmceDownlink.definitions> | EncodablePdu<typeof mmDownlink.definitions>;

/** One member of a union of PDUs: `Named<UplinkPdu, 'U-SETUP'>`. */
export type Named<Pdu extends { pdu: string }, Name extends Pdu['pdu']> = Extract<Pdu, { pdu: Name }>;

interface Protocols<Cmce extends Definitions = Definitions, Mm extends Definitions = Definitions> {
  cmce: PduSet<Cmce>;
  mm: PduSet<Mm>;
}

export const protocols = {
  up: { cmce: cmceUplink, mm: mmUplink },
  down: { cmce: cmceDownlink, mm: mmDownlink },
};

const DISCRIMINATOR = 'Protocol discriminator';
const protocolName = meaningsOf(Protocol);

export function readMessage(direction: 'up', reader: BitReader): UplinkPdu;
export function readMessage(direction: 'down', reader: BitReader): DownlinkPdu;
export function readMessage(direction: Direction, reader: BitReader): UplinkPdu | DownlinkPdu;
export function readMessage(direction: Direction, reader: BitReader): UplinkPdu | DownlinkPdu {
  const { progress } = reader;
  const protocol = (progress.protocol = reader.read(DISCRIMINATOR, 3, protocolName));
  if (protocol !== Protocol.cmce && protocol !== Protocol.mm) {
    reader.fail('unsupported', DISCRIMINATOR, `${protocol} (${protocolName(protocol)}) is not supported`, 0);
  }
  const set = protocols[direction][protocol === Protocol.cmce ? 'cmce' : 'mm'];
  const type = (progress.pduType = reader.read('PDU type', set.width, set.meaning));
  progress.pdu = set.nameOf(type);
  const pdu = set.read(reader, type);
  if (!pdu) return reader.fail('unsupported', 'PDU type', `${protocolName(protocol)} type ${type} is not supported`, 3);
  reader.finish();
  return pdu;
}

function encode<Cmce extends Definitions, Mm extends Definitions>(
  { cmce, mm }: Protocols<Cmce, Mm>,
  pdu: { pdu: string },
): Bits {
  const writer = new BitWriter();
  const isCmce = cmce.has(pdu.pdu);
  writer.write(DISCRIMINATOR, 3, isCmce ? Protocol.cmce : Protocol.mm);
  (isCmce ? cmce : mm).write(writer, pdu);
  return writer.finish();
}

/** A message starts with the MLE protocol discriminator. Decoding throws nothing but DecodeError. */
export const decodeUplink = (message: Received): UplinkPdu => readMessage('up', new BitReader(message));
export const decodeDownlink = (message: Received): DownlinkPdu => readMessage('down', new BitReader(message));

/** Encoding throws a RangeError for a value that does not fit its element. */
export const encodeUplink = (pdu: UplinkInput): Bits => encode(protocols.up, pdu);
export const encodeDownlink = (pdu: DownlinkInput): Bits => encode(protocols.down, pdu);

/** An SS PDU outside any container, as MIGRATION crosses the ISI. */
export function decodeSs(message: Received): BareSsPdu {
  const reader = new BitReader(message);
  const pdu = readSs(reader);
  reader.finish();
  return pdu;
}

export function encodeSs(pdu: BareSsInput): Bits {
  const writer = new BitWriter();
  writeSs(writer, pdu);
  return writer.finish();
}
