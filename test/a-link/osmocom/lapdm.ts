const BLOCK = 23;
const MOST_INFORMATION = 20;
/** TS 44.006 3.2, for SAPI 0, as a handset sends them. */
const Address = { command: 0x01, response: 0x03 };
/** TS 44.006 3.8.1, with the poll or final bit set. */
const Control = { sabm: 0x3f, ua: 0x73, disc: 0x53 };
const [RR, POLL, MORE] = [0x01, 0x10, 0x02];

/** A handset's end of LAPDm (TS 44.006) on one channel. The virtual uplink loses nothing, so it repeats nothing. */
export class Lapdm {
  /** Each stays here until its last segment is acknowledged. */
  readonly unacknowledged: Buffer[] = [];
  #established = false;
  #sendState = 0;
  #receiveState = 0;
  #sentOctets = 0;
  #awaitsAck = false;
  #segments: Buffer[] = [];

  constructor(
    private readonly transmit: (block: Buffer) => void,
    private readonly deliver: (message: Buffer) => void,
    firstMessage?: Buffer,
  ) {
    this.#frame(Address.command, Control.sabm, firstMessage);
  }

  send(message: Buffer): void {
    this.unacknowledged.push(message);
    this.#sendNext();
  }

  disconnect(): void {
    this.#frame(Address.command, Control.disc);
  }

  receive(block: Buffer): void {
    const [address = 0, control = 0, length = 0] = block;
    if (control === Control.ua) this.#established = true;
    const [isInformation, isSupervisory] = [(control & 1) === 0, (control & 3) === 1];
    if ((isInformation || isSupervisory) && control >> 5 === this.#sendState) this.#acknowledged();
    const isNew = isInformation && ((control >> 1) & 7) === this.#receiveState;
    if (isNew) {
      this.#receiveState = (this.#receiveState + 1) & 7;
      this.#segments.push(block.subarray(3, 3 + (length >> 2)));
    }
    // The network's commands have the address of our responses.
    const isPolled = isSupervisory && address === Address.response && (control & POLL) !== 0;
    if (isInformation || isPolled) this.#frame(Address.response, (this.#receiveState << 5) | (control & POLL) | RR);
    this.#sendNext();
    if (isNew && !(length & MORE)) this.deliver(Buffer.concat(this.#segments.splice(0)));
  }

  #acknowledged(): void {
    if (this.#awaitsAck && this.#sentOctets === this.unacknowledged[0]?.length) {
      this.unacknowledged.shift();
      this.#sentOctets = 0;
    }
    this.#awaitsAck = false;
  }

  #sendNext(): void {
    const [message] = this.unacknowledged;
    if (!message || !this.#established || this.#awaitsAck) return;
    const segment = message.subarray(this.#sentOctets, this.#sentOctets + MOST_INFORMATION);
    this.#sentOctets += segment.length;
    const control = (this.#receiveState << 5) | (this.#sendState << 1);
    this.#frame(Address.command, control, segment, this.#sentOctets < message.length);
    this.#sendState = (this.#sendState + 1) & 7;
    this.#awaitsAck = true;
  }

  #frame(address: number, control: number, information: Buffer = Buffer.alloc(0), more = false): void {
    const block = Buffer.alloc(BLOCK, 0x2b);
    block.set([address, control, (information.length << 2) | (more ? MORE : 0) | 1, ...information]);
    this.transmit(block);
  }
}
