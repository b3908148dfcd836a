import { tetraDatagrams, TETRA_PORT } from './tetra-mac.ts';

export interface AirRecord {
  /** Milliseconds since 1970. */
  at: number;
  kind: 'tetra' | 'gsm';
  direction: 'up' | 'down';
  /** `MCC-MNC-SSI`, or an IMSI. */
  subscriber: string;
  hex: string;
  /** The true length of a TETRA message. */
  bits?: number;
}

const LINKTYPE_RAW = 101;
const SNAP_LENGTH = 0xffff;
const RECORD_HEADER = 16;
const IP_HEADER = 20;
const UDP_HEADER = 8;
const GSMTAP_PORT = 4729;
/** Version 2, four words, type "Abis": a bare layer-3 message. 0x4000 in the ARFCN marks the uplink. */
const GSMTAP = { up: '02040200400000000000000000000000', down: '02040200000000000000000000000000' };
/** From the range kept for documentation (RFC 5737). */
const NETWORK_ADDRESS = [192, 0, 2, 1];

/** The last six digits of the identity, in pairs: subscriber 1001 is 10.0.10.1. */
function addressOf(identity: number): number[] {
  return [10, Math.floor(identity / 10_000) % 100, Math.floor(identity / 100) % 100, identity % 100];
}

function checksum(header: Buffer): number {
  let sum = 0;
  for (let offset = 0; offset < header.length; offset += 2) sum += header.readUInt16BE(offset);
  while (sum > 0xffff) sum = (sum & 0xffff) + (sum >>> 16);
  return ~sum & 0xffff;
}

function packet({ at, direction }: AirRecord, identity: number, port: number, payload: Buffer): Buffer {
  const length = IP_HEADER + UDP_HEADER + payload.length;
  if (length > SNAP_LENGTH) throw new RangeError(`A message of ${payload.length} octets does not fit in a packet`);
  const headers = Buffer.alloc(RECORD_HEADER + IP_HEADER + UDP_HEADER);
  headers.writeUInt32LE(Math.floor(at / 1000), 0);
  headers.writeUInt32LE(Math.floor((at % 1000) * 1000), 4);
  headers.writeUInt32LE(length, 8);
  headers.writeUInt32LE(length, 12);

  const ip = headers.subarray(RECORD_HEADER, RECORD_HEADER + IP_HEADER);
  const ends = [addressOf(identity), NETWORK_ADDRESS];
  ip.set([0x45, 0, length >> 8, length & 0xff, 0, 0, 0, 0, 64, 17]);
  ip.set((direction === 'up' ? ends : ends.reverse()).flat(), 12);
  ip.writeUInt16BE(checksum(ip), 10);

  const udp = headers.subarray(RECORD_HEADER + IP_HEADER);
  udp.writeUInt16BE(port, 0);
  udp.writeUInt16BE(port, 2);
  udp.writeUInt16BE(UDP_HEADER + payload.length, 4);
  return Buffer.concat([headers, payload]);
}

/** What a file begins with. One file may hold both kinds of message. */
export function pcapHeader(): Buffer {
  const header = Buffer.alloc(24);
  header.writeUInt32LE(0xa1b2c3d4, 0);
  header.writeUInt16LE(2, 4);
  header.writeUInt16LE(4, 6);
  header.writeUInt32LE(SNAP_LENGTH, 16);
  header.writeUInt32LE(LINKTYPE_RAW, 20);
  return header;
}

/** One packet; or several, for a TETRA message that is too long for one MAC block. */
export function pcapRecord(record: AirRecord): Buffer {
  const { kind, direction, subscriber, hex, bits = hex.length * 4 } = record;
  const message = Buffer.from(hex, 'hex');
  if (message.length * 2 !== hex.length) throw new RangeError(`A message of ${subscriber} is not whole octets in hex`);
  const identity = Number(/\d{1,15}$/.exec(subscriber)?.[0] ?? 0);
  if (kind === 'gsm') {
    return packet(record, identity, GSMTAP_PORT, Buffer.concat([Buffer.from(GSMTAP[direction], 'hex'), message]));
  }
  const datagrams = tetraDatagrams(direction, identity, message, bits);
  return Buffer.concat(datagrams.map((datagram) => packet(record, identity, TETRA_PORT, datagram)));
}

/** A whole file. To stream one, write `pcapHeader()` and then each `pcapRecord()`. */
export const pcap = (records: readonly AirRecord[]): Buffer =>
  Buffer.concat([pcapHeader(), ...records.map(pcapRecord)]);
