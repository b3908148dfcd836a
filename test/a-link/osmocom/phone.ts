import type { Uplink } from '#core/terminal';
import { Cause, encodeDownlink, Location, replyTi } from '#gsm/codec';
import { createHandset, handset, type HandsetIndication, type HandsetRequest, type HandsetState } from '#gsm/handset';
import { LiveTerminal } from '#links/air';
import type { Air } from './gsmtap.ts';
import { RadioLink } from './radio-link.ts';

/** TS 24.008 10.5.1.6: a phase 2 handset whose SS screening indicator is 1. */
const CLASSMARK_2 = '03301801';
/** TS 24.008 9.2.9, by the protocol and type of the message that needs the service: SETUP, and REGISTER. */
const SERVICES: Partial<Record<string, string>> = { '305': '1', b3b: '8' };

/** The reference handset, with the mobility management and radio layers that the air link spares it. */
export class Phone {
  readonly terminal: LiveTerminal<HandsetState, HandsetRequest, HandsetIndication>;
  readonly radio: RadioLink;
  readonly told: HandsetIndication[] = [];
  /** `accepted`, or the reject cause. */
  registration?: 'accepted' | number;
  readonly #identity: string;
  /** At first it has one from some other network, so that the MSC has to ask for the IMSI. */
  #tmsi?: string;
  #awaitsService?: string;
  #sent = 0;

  constructor(
    readonly name: string,
    readonly imsi: string,
    readonly number: string,
    air: Air,
  ) {
    this.#identity = `08${`9${imsi}`.replace(/(.)(.)/g, '$2$1')}`;
    this.#tmsi = `05f4${imsi.slice(-8)}`;
    const transmit = (uplink: Uplink) => this.#transmit(uplink);
    this.terminal = new LiveTerminal(handset, createHandset({ subscriber: imsi }), transmit, (it) =>
      this.told.push(it),
    );
    this.radio = new RadioLink(air)
      .on('paging', (hex) => hex.includes(this.#identity) && this.#send(`062707${CLASSMARK_2}${this.#identity}`))
      .on('message', (hex) => this.#receive(hex))
      .on('released', () => this.#dropCalls());
  }

  request(request: HandsetRequest): void {
    const refusal = this.terminal.request(request).find(({ type }) => type === 'refused');
    if (refusal) throw new Error(`${this.name}: ${JSON.stringify(refusal)}`);
  }

  #transmit(uplink: Uplink): void {
    if ('attach' in uplink) {
      this.registration = undefined;
      return this.#send(`05087000f110fffe30${this.#tmsi ?? this.#identity}`);
    }
    const service = SERVICES[uplink.hex.slice(1, 4)];
    if (!service) return this.radio.isIdle && !uplink.hex.startsWith('05') ? undefined : this.#send(uplink.hex);
    this.#awaitsService = uplink.hex;
    this.#send(`05247${service}${CLASSMARK_2}${this.#identity}`);
  }

  /** TS 24.007 11.2.3.2.3: every message but those of radio resources has a send sequence number. */
  #send(hex: string): void {
    const octets = Buffer.from(hex, 'hex');
    if (this.radio.isIdle) this.#sent = 0;
    if (!hex.startsWith('06')) octets.writeUInt8(octets.readUInt8(1) | ((this.#sent++ & 1) << 6), 1);
    this.radio.send(octets.toString('hex'));
  }

  #receive(hex: string): void {
    const type = hex.slice(0, 4);
    if (type === '0502' && hex.endsWith(this.#identity)) this.#tmsi = undefined;
    if (type === '0518') this.#send(`0519${this.#identity}`);
    else if (type === '0502') this.registration = 'accepted';
    else if (type === '0504') this.registration = parseInt(hex.slice(4, 6), 16);
    else if (type === '0521' && this.#awaitsService) this.#send(this.#awaitsService);
    else this.terminal.receive({ hex });
  }

  /** TS 24.008 4.5.3.2: no call outlives the channel. The reference handset knows of none, so it is told in this way. */
  #dropCalls(): void {
    const cause = { value: Cause.temporaryFailure, location: Location.user };
    for (const { ti } of this.terminal.state.calls) {
      this.terminal.receive(encodeDownlink({ message: 'RELEASE COMPLETE', ti: replyTi(ti), cause }));
    }
  }
}
