import { decodeUplink, summarize } from '#tetra/codec';
import { facility, field, fromBits, withLength } from '../../../test/support/tetra-bits.ts';
import { createRadio, radio } from './index.ts';

const id = (callId) => field(callId, 14);
const hold = (type, rest) => `001100 ${type} ${rest} 0`;
const result = (cause) => (cause === undefined ? '1' : `0 ${cause}`);

/** SS PDUs, from the tables of EN 300 392-12-12 5.2.1 and EN 300 392-9 8.2. */
export const ss = {
  invokeAck: (cause?) => hold('01000', result(cause)),
  retrieveAck: (cause?) => hold('01111', result(cause)),
  interrogateAck: (rest) => hold('00110', rest),
  locationChange(changed, lost = []) {
    const list = (entries) => (entries.length ? `${field(entries.length, 3)} ${entries.flat().map(id).join(' ')}` : '');
    return hold('01001', `${lost.length ? 1 : 0}${changed.length ? 1 : 0} ${list(changed)} ${list(lost)}`);
  },
  notSupported: hold('00000', ''),
  actionNotSupported: (type) => hold('00001', type),
};

/** Downlink messages, from the tables of EN 300 392-2 14.7.1 and 16.9.2. */
export const down = {
  accept: '001 0101 011 0',
  updateProceeding: `001 1001 ${field(9001, 24)} ${field(204, 10)} ${field(1337, 14)} 0`,
  updateCommand: '001 0110 0 0 0',
  reject: (cause) => `001 0111 011 ${field(cause, 5)} 0 0`,
  proceeding: (callId, timeout = '000') => `010 00001 ${id(callId)} ${timeout} 0 0 0`,
  alert: (callId, timeout = '000') => `010 00000 ${id(callId)} ${timeout} 1 0 0 0`,
  connect: (callId, { timeout = '0000', duplex = 1, grant = '00' } = {}) =>
    `010 00010 ${id(callId)} ${timeout} 0 ${duplex} ${grant} 0 0 0`,
  setup: (callId, hook, options = `1 0 0 1 01 ${field(1002, 24)} 0`) =>
    `010 00111 ${id(callId)} 0000 ${hook} 0 00000000 11 0 0000 ${options}`,
  connectAck: (callId) => `010 00011 ${id(callId)} 0000 11 0 0`,
  info: (callId, pdu) => `010 00101 ${id(callId)} 0 0 1 0000000000 ${facility(pdu)} 0`,
  notify: (callId, value) => `010 00101 ${id(callId)} 0 0 1 0000000 1 ${field(value, 6)} 00 0`,
  release: (callId, cause, pdu?) =>
    `010 00110 ${id(callId)} ${field(cause, 5)} ${pdu ? `1 0 ${facility(pdu)} 0` : '0'}`,
  disconnect: (callId, cause) => `010 00100 ${id(callId)} ${field(cause, 5)} 0`,
  granted: (callId, grant, pdu?) => `010 01011 ${id(callId)} ${grant} 0 0 0 ${pdu ? `1 0 0 ${facility(pdu)} 0` : '0'}`,
  ceased: (callId) => `010 01001 ${id(callId)} 0 0`,
  restore: (callId, newId?) => `010 01110 ${id(callId)} 01 0 0 ${newId ? `1 1 ${id(newId)} 0000 0` : '0'}`,
  facility: (pdu) => `010 10000 0001 ${withLength(pdu)} 0`,
};

function freeze(value) {
  if (typeof value === 'object' && !Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(freeze);
  return value;
}

/** A radio on a virtual clock. Each action returns what the radio sent, and leaves what it told its user in `told`. */
export class TestRadio {
  now = 0;
  told = [];
  uplinks = [];
  state;

  constructor(options = {}) {
    this.state = createRadio({ subscriber: '204-1337-1001', ...options });
  }

  get call() {
    return this.state.calls[0];
  }

  get sent() {
    return this.uplinks.map(decodeUplink);
  }

  get deadline() {
    return radio.deadline(this.state);
  }

  ask(request) {
    return this.record(() => this.take(radio.request(this.state, request, this.now)));
  }

  hear(...messages) {
    return this.record(() =>
      messages.forEach((bits) => this.take(radio.receive(this.state, fromBits(bits), this.now))),
    );
  }

  wait(milliseconds) {
    const until = this.now + milliseconds;
    return this.record(() => {
      while (this.deadline <= until) this.take(radio.tick(this.state, (this.now = this.deadline)));
      this.now = until;
    });
  }

  connect(callId, options?) {
    this.ask({ type: 'call', to: 1002 });
    this.hear(down.proceeding(callId), down.connect(callId, options));
    return this;
  }

  hold(callId, options?) {
    this.connect(callId, options).ask({ type: 'INVOKE' });
    this.hear(down.info(callId, ss.invokeAck()));
    return this;
  }

  roam(area = 2) {
    this.ask({ type: 'move', area });
    return this.hear(down.accept);
  }

  migrate() {
    this.ask({ type: 'move', network: '262-1001', area: 1 });
    this.hear(down.updateProceeding);
    return this.hear(down.accept);
  }

  record(act) {
    this.told = [];
    this.uplinks = [];
    act();
    return this.uplinks.map((uplink) => summarize('up', uplink));
  }

  /** Through JSON and frozen, so that every test also shows that the state is plain data and is never changed. */
  take({ state, uplinks, indications }) {
    this.state = freeze(JSON.parse(JSON.stringify(state)));
    this.uplinks.push(...uplinks);
    this.told.push(...indications);
  }
}

export function attached(options = {}) {
  const ms = new TestRadio(options);
  ms.ask({ type: 'attach', area: 1 });
  ms.hear(down.accept);
  return ms;
}
