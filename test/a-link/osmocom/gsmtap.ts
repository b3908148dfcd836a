import { createSocket } from 'node:dgram';
import { EventEmitter, once } from 'node:events';

const PORT = 4729;
const GROUP = { down: '239.193.23.1', up: '239.193.23.2' };
const HEADER = 16;
const UPLINK = 0x4000;

/** GSMTAP's channel types. A channel's SACCH has its type with `sacch` added. */
export const Kind = { bcch: 1, rach: 3, agch: 4, pch: 5, sdcch4: 7, sdcch8: 8, facch: 9, speech: 0x10, sacch: 0x80 };

export interface Channel {
  kind: number;
  timeslot: number;
  subslot: number;
}

/** TS 44.018 10.5.2.5: the first octet of a channel description. */
export function channelOf(octet: number): Channel {
  const [type, timeslot] = [octet >> 3, octet & 7];
  if (type & 0x08) return { kind: Kind.sdcch8, timeslot, subslot: type & 7 };
  if (type & 0x04) return { kind: Kind.sdcch4, timeslot, subslot: type & 3 };
  return { kind: Kind.facch, timeslot, subslot: 0 };
}

/** The air of osmo-bts-virtual: each block of layer 2 is a datagram. */
export class Air extends EventEmitter<{ block: [Channel, Buffer] }> {
  readonly #socket = createSocket({ type: 'udp4', reuseAddr: true });
  /** An uplink needs no timing: it takes the carrier and the frame number of the last downlink. */
  #last: Buffer = Buffer.alloc(HEADER);

  async open(): Promise<this> {
    await once(this.#socket.bind(PORT, GROUP.down), 'listening');
    this.#socket.addMembership(GROUP.down, '127.0.0.1');
    this.#socket.setMulticastTTL(0);
    this.#socket.on('message', (datagram) => {
      this.#last = datagram;
      const [timeslot, kind, subslot] = [datagram.readUInt8(3), datagram.readUInt8(12), datagram.readUInt8(14)];
      this.emit('block', { kind, timeslot, subslot }, datagram.subarray(HEADER));
    });
    return this;
  }

  send({ kind, timeslot, subslot }: Channel, block: Buffer): void {
    const header = Buffer.from([2, HEADER / 4, 1, timeslot, 0, 0, 0xc4, 30, 0, 0, 0, 0, kind, 0, subslot, 0]);
    header.writeUInt16BE(this.#last.readUInt16BE(4) | UPLINK, 4);
    this.#last.copy(header, 8, 8, 12);
    this.#socket.send([header, block], PORT, GROUP.up);
  }
}
