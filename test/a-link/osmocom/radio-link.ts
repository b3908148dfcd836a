import { EventEmitter } from 'node:events';
import { type Air, type Channel, channelOf, Kind } from './gsmtap.ts';
import { Lapdm } from './lapdm.ts';

/** TS 44.018 9.1: how each message begins. */
const RR = { paging: '0621', immediateAssignment: '063f', assignment: '062e', assigned: '062900', release: '060d' };
/** In blocks of the BCCH, four to the second: counted, so that a busy machine is not taken for a silent channel. */
const PATIENCE = { access: 8, channel: 16 };
const RACH = { kind: Kind.rach, timeslot: 0, subslot: 0 };

let accesses = 0;

interface Events {
  paging: [hex: string];
  message: [hex: string];
  speech: [frame: Buffer];
  released: [];
}

/** A handset's radio resource layer (TS 44.018 3): it gets a channel, changes it, and gives it up. */
export class RadioLink extends EventEmitter<Events> {
  #access?: { reference: number; first: Buffer };
  #dedicated?: { channel: Channel; lapdm: Lapdm };
  #silence = 0;

  constructor(private readonly air: Air) {
    super();
    air.on('block', (channel, block) => this.#hear(channel, block));
  }

  get isIdle(): boolean {
    return !this.#access && !this.#dedicated;
  }

  /** An idle handset first asks for a channel. */
  send(hex: string): void {
    const message = Buffer.from(hex, 'hex');
    if (this.#dedicated) this.#dedicated.lapdm.send(message);
    else this.#requestChannel(message);
  }

  /** Lost, unless the handset has a traffic channel. The first octet names the codec: full rate. */
  speak(frame: Buffer): void {
    const channel = this.#dedicated?.channel;
    if (channel?.kind === Kind.facch) this.air.send({ ...channel, kind: Kind.speech }, Buffer.from([0, ...frame]));
  }

  /** Without a word to the network. */
  leave(): void {
    this.#dedicated = undefined;
    this.emit('released');
  }

  /** 9.1.8: the high half, 0001, asks for an SDCCH. The low half tells the answers apart. */
  #requestChannel(first: Buffer): void {
    this.#access = { reference: 0x10 | (accesses++ & 0xf), first };
    this.#silence = 0;
    this.air.send(RACH, Buffer.from([this.#access.reference]));
  }

  #tune(description: number, first?: Buffer): Lapdm {
    const channel = channelOf(description);
    const transmit = (block: Buffer) => this.air.send(channel, block);
    const lapdm = new Lapdm(transmit, (message) => this.#receive(message), first);
    this.#access = undefined;
    this.#dedicated = { channel, lapdm };
    this.#silence = 0;
    return lapdm;
  }

  #hear({ kind, timeslot, subslot }: Channel, block: Buffer): void {
    if (kind === Kind.bcch) return this.#wait();
    const { channel, lapdm } = this.#dedicated ?? {};
    if (!channel) return kind === Kind.pch || kind === Kind.agch ? this.#hearCommon(block) : undefined;
    if (timeslot !== channel.timeslot || subslot !== channel.subslot) return;
    if (kind === channel.kind + Kind.sacch) this.#silence = 0;
    else if (kind === channel.kind) lapdm?.receive(block);
    else if (kind === Kind.speech) this.emit('speech', block.subarray(1));
  }

  #hearCommon(block: Buffer): void {
    const hex = block.toString('hex', 1);
    if (!this.#access && hex.startsWith(RR.paging)) this.emit('paging', hex);
    else if (hex.startsWith(RR.immediateAssignment) && this.#access && block[7] === this.#access.reference) {
      this.#tune(block.readUInt8(4), this.#access.first);
    }
  }

  #receive(message: Buffer): void {
    const hex = message.toString('hex');
    if (hex.startsWith(RR.assignment)) {
      // 3.1.4.3: what the old channel has not acknowledged is sent again.
      const again = this.#dedicated?.lapdm.unacknowledged ?? [];
      const lapdm = this.#tune(message.readUInt8(2));
      for (const next of [Buffer.from(RR.assigned, 'hex'), ...again]) lapdm.send(next);
    } else if (hex.startsWith(RR.release)) {
      this.#dedicated?.lapdm.disconnect();
      this.leave();
    } else if (!hex.startsWith('06')) this.emit('message', hex);
  }

  #wait(): void {
    this.#silence++;
    if (this.#access && this.#silence > PATIENCE.access) this.#requestChannel(this.#access.first);
    else if (this.#dedicated && this.#silence > PATIENCE.channel) this.leave();
  }
}
