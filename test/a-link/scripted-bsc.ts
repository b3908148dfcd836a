import { EventEmitter, once } from 'node:events';
import { connect } from 'node:net';

// Nothing here uses the A interface's own codecs: the octets are composed from Q.713, TS 48.008 and TS 24.008.
export const hex = (text) => text.replaceAll(' ', '');
const length = (text, digits = 2) => (hex(text).length / 2).toString(16).padStart(digits, '0');
const lv = (text) => length(text) + hex(text);

export const bssmap = (text) => `00${lv(text)}`;
export const dtap = (text) => `0100${lv(text)}`;
export const udt = (data) => `090003070b 04 43b900fe 04 43bb00fe ${lv(data)}`;
export const identityOf = (imsi) => lv(`9${imsi}`.replace(/(.)(.)/g, '$2$1'));
export const completeLayer3 = (layer3, lac = 1) => bssmap(`57 05 08 00 62f210 000${lac} 0001 17 ${lv(layer3)}`);
export const locationUpdate = (imsi) => `0508 70 62f210fffe 57 ${identityOf(imsi)}`;
export const serviceRequest = (imsi) => `0524 71 03 5718a6 ${identityOf(imsi)}`;
export const pagingResponse = (imsi) => `0627 07 03 5718a6 ${identityOf(imsi)}`;
export const CLEAR_COMMAND = bssmap('20 04 01 09');

/** A BSC that says only what its test tells it to. Each `heard` gives what has come since it was last called. */
export class ScriptedBsc extends EventEmitter {
  control = [];
  mgcp = [];
  /** The SCCP that belongs to no connection that `open` has made. */
  sccp = [];
  answersPings = false;
  #connections = new Map();
  #rest = Buffer.alloc(0);

  constructor(port) {
    super();
    this.socket = connect({ host: '127.0.0.1', port, noDelay: true });
    this.socket.on('data', (chunk) => this.#read(chunk)).on('error', () => undefined);
    this.closed = new Promise((resolve) => this.socket.on('close', resolve));
  }

  /** Answers the MSC's first message and its RESET. */
  async start() {
    await once(this, 'frame');
    this.send('05 0005 01 62736300', 'fe');
    while (this.sccp.length === 0) await once(this, 'frame');
    this.send(udt(bssmap('31')));
    this.sccp = [];
    return this;
  }

  send(text, stream = 'fd') {
    // What one turn sends goes in one write.
    this.socket.cork();
    process.nextTick(() => this.socket.uncork());
    this.socket.write(Buffer.from(length(text, 4) + stream + hex(text), 'hex'));
  }

  /** Resolves once the MSC has handled all that was sent, and its answers are here. */
  async settle() {
    this.send('00', 'fe');
    await Promise.race([once(this, 'pong'), this.closed]);
  }

  /** The data of each UDT. */
  heard() {
    return this.sccp.splice(0).map((text) => text.slice(2 * (5 + parseInt(text.slice(8, 10), 16))));
  }

  /** Answers the oldest MGCP command as a gateway whose port is 4000 plus the endpoint's number. Returns its lines. */
  answerMgcp(code = 200) {
    const lines = this.mgcp.shift().split('\r\n');
    const [, transaction, endpoint] = lines[0].split(' ');
    const session = `v=0\r\nc=IN IP4 192.0.2.1\r\nm=audio ${4000 + parseInt(endpoint, 16)} RTP/AVP 3\r\n`;
    this.send(Buffer.from(`${code} ${transaction} OK\r\nI: C0FFEE\r\n\r\n${session}`).toString('hex'), 'fc');
    return lines;
  }

  /** Opens a connection with this BSSAP message. It hears the data of each DT1, and the type of other SCCP. */
  open(data) {
    const reference = (this.#connections.size + 1).toString(16).padStart(6, '0');
    const connection = {
      reference,
      inbox: [],
      heard: () => connection.inbox.splice(0),
      send: (bssap) => this.send(`06 ${connection.theirs} 00 01 ${lv(bssap)}`),
      say: (layer3) => connection.send(`0180${lv(layer3)}`),
    };
    this.#connections.set(reference, connection);
    this.send(`01 ${reference} 02 02 04 02 42fe ${data ? `0f ${lv(data)}` : ''} 00`);
    return connection;
  }

  #read(chunk) {
    this.#rest = Buffer.concat([this.#rest, chunk]);
    while (this.#rest.length >= 3 && this.#rest.length >= 3 + this.#rest.readUInt16BE(0)) {
      const [stream, payload] = [this.#rest[2], this.#rest.subarray(3, 3 + this.#rest.readUInt16BE(0))];
      this.#rest = this.#rest.subarray(3 + payload.length);
      if (stream === 0xfc) this.mgcp.push(payload.toString());
      else if (stream === 0xfd) this.#onSccp(payload.toString('hex'));
      else if (payload[0] === 1) this.emit('pong');
      else if (payload[0] === 0 && this.answersPings) this.send('01', 'fe');
      else this.control.push(payload.toString('hex'));
      this.emit('frame');
    }
  }

  #onSccp(text) {
    const type = text.slice(0, 2);
    const connection = type === '09' ? undefined : this.#connections.get(text.slice(2, 8));
    if (!connection) this.sccp.push(text);
    else if (type === '02') connection.theirs = text.slice(8, 14);
    else connection.inbox.push({ '03': 'CREF', '04': 'RLSD', '05': 'RLC', 10: 'IT' }[type] ?? text.slice(14));
  }
}
