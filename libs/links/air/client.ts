import { EventEmitter } from 'node:events';
import type { WebSocket } from 'ws';
import { type Credentials, dial, type Dialled, LinkRefused, linkUrl, Silence } from './dial.ts';
import {
  CloseCode,
  type DownlinkFrame,
  type ErrorFrame,
  type Heard,
  type HelloFrame,
  type NumberedFrame,
  type RegistrationFrame,
  type Report,
  type Reset,
  type SpeechFrame,
  type Want,
  WANTS,
} from './frames.ts';
import { splitMessage } from './parse.ts';
import { parseNetworkFrame } from './parse-down.ts';
import { Recollection } from './recollection.ts';
import { Uplinks } from './uplinks.ts';

export interface AirLinkOptions extends Credentials {
  /** The nodes of one deployment. They are tried in turn until the writer answers. */
  urls: string | string[];
  /** The last downlink that this station has handled, if it remembers one. */
  after?: number;
  /** The notices to ask for. Each comes as the event of its name. */
  wants?: readonly Want[];
  /** `send` throws when this many uplinks are not acknowledged: 100,000 by default. */
  maxUnacknowledged?: number;
  /** Milliseconds without a sign of life after which a node is given up: 4000 by default. */
  silence?: number;
}

export interface AirLinkEvents {
  /** Each one once, in order. */
  downlink: [DownlinkFrame];
  /** These two come only if they are among the `wants`; likewise once, and in order with the downlinks. */
  registration: [RegistrationFrame];
  speech: [SpeechFrame];
  refused: [ErrorFrame];
  ack: [seq: number];
  /** The network's log was restored from an older backup, and ends its memory of this station at `position`. */
  restored: [{ position: number }];
  up: [url: string];
  /** A connection, or an attempt at one, has ended. Another attempt follows. */
  down: [reason: Error];
  /** For good: by `close`, or with a reason if the token is refused or another connection has taken its place. */
  close: [reason?: Error];
}

const SILENCE_MS = 4000;
const RETRY_MS = { first: 25, longest: 400 };

/** A station's end of the air link. Whatever becomes of connections, each frame takes effect once in each direction. */
export class AirLinkClient extends EventEmitter<AirLinkEvents> {
  /** As the network names itself; empty until the link has been up. */
  network = '';
  /** The last downlink that was handed on. */
  after?: number;
  readonly #urls: URL[];
  readonly #uplinks: Uplinks;
  readonly #recollection = new Recollection();
  #dialled?: Dialled;
  /** Set from the hello on. */
  #socket?: WebSocket;
  /** The last frame that was handed on, and its place among those that share its number. */
  #last = { seq: 0, place: 0 };
  #turn = 0;
  #failures = 0;
  #shunned?: { turn: number; until: number };
  #retry?: NodeJS.Timeout;
  #due = false;
  #closed = false;

  constructor(private readonly options: AirLinkOptions) {
    super();
    // Any number of callers may wait in `settled`.
    this.setMaxListeners(0);
    this.#urls = [options.urls].flat().map(linkUrl);
    if (this.#urls.length === 0) throw new TypeError('urls: expected at least one address');
    const unknown = options.wants?.find((want) => !WANTS.includes(want));
    if (unknown !== undefined) throw new TypeError(`wants: expected ${WANTS.join(' or ')}, not ${unknown}`);
    this.#uplinks = new Uplinks(options.maxUnacknowledged ?? 100_000);
    this.after = options.after;
  }

  /** From the first hello until it is closed for good, with or without a connection. */
  get isOpen(): boolean {
    return this.network !== '' && !this.#closed;
  }

  get connected(): boolean {
    return this.#socket !== undefined;
  }

  get unacknowledged(): number {
    return this.#uplinks.size;
  }

  /** Resolves at the first hello. If none comes within `timeout` ms, closes and rejects with the last reason. */
  open(timeout = 30_000): Promise<this> {
    if (this.#dialled || this.#closed) throw new Error('A link is opened once');
    return new Promise((resolve, reject) => {
      let reason = new Error('no answer');
      const remember = (error: Error) => (reason = error);
      const impatience = setTimeout(
        () => this.#end(new Error(`The air link did not open: ${reason.message}`)),
        timeout,
      );
      const settle = (outcome?: string | Error) => {
        clearTimeout(impatience);
        this.off('down', remember).off('up', settle).off('close', settle);
        if (typeof outcome === 'string') resolve(this);
        else reject(outcome ?? new Error('The air link was closed'));
      };
      this.on('down', remember).on('up', settle).on('close', settle);
      this.#connect();
    });
  }

  /** Numbers an uplink, and keeps it until it is acknowledged. Those of one turn of the event loop travel together. */
  send(uplink: Heard | Report | Reset): number {
    if (!this.isOpen) throw new Error('The air link is not open');
    const seq = this.#uplinks.add(uplink);
    if ('subscriber' in uplink) this.#recollection.uplink(seq, uplink, performance.now());
    if (!this.#due) setImmediate(() => this.#transmit());
    this.#due = true;
    return seq;
  }

  /** Resolves once every uplink so far is stored or refused. */
  settled(): Promise<void> {
    const { last } = this.#uplinks;
    return new Promise((resolve, reject) => {
      if (this.#uplinks.size === 0) return resolve();
      const onAck = (seq: number) => {
        if (seq < last) return;
        this.off('ack', onAck).off('close', onClose);
        resolve();
      };
      const onClose = (reason?: Error) => reject(reason ?? new Error('The air link was closed'));
      if (this.#closed) return onClose();
      this.on('ack', onAck).once('close', onClose);
    });
  }

  /** At once: await `settled` first to lose nothing. */
  close(): void {
    this.#end();
  }

  #connect(): void {
    const url = new URL(this.#urls[this.#turn] ?? '');
    if (this.after !== undefined) url.searchParams.set('after', String(this.after));
    if (this.options.wants?.length) url.searchParams.set('wants', this.options.wants.join());
    const dialled = (this.#dialled = dial(url, this.options, this.options.silence ?? SILENCE_MS, this.#uplinks.stored));
    dialled.socket.on('message', (data: Buffer) => this.#receive(dialled, data.toString()));
    dialled.socket.on('close', (code, reason) => {
      const closed = `${url.host} closed the link (${code}${reason.length > 0 ? `: ${reason.toString()}` : ''})`;
      const final = code === CloseCode.replaced || code === CloseCode.tooBig;
      this.#lost(final ? new LinkRefused(closed) : (dialled.failure ?? new Error(closed)));
    });
  }

  #receive(dialled: Dialled, text: string): void {
    for (const value of splitMessage(text) ?? []) {
      const frame = parseNetworkFrame(value);
      if (!frame || this.#closed) continue;
      if ('subscriber' in frame) this.#handOn(frame);
      else if ('ack' in frame) this.#acknowledge(frame.ack);
      else if ('error' in frame) this.#refused(frame);
      else this.#greeted(dialled, frame);
    }
  }

  #handOn(frame: NumberedFrame): void {
    const { seq } = frame;
    const place = 'hex' in frame ? 0 : 'registration' in frame ? 1 : 2;
    const follows = seq === this.#last.seq && place > this.#last.place;
    if (seq <= (this.after ?? 0) && !follows) return;
    this.after = seq;
    this.#last = { seq, place };
    if ('hex' in frame) this.#recollection.downlink(frame);
    if ('hex' in frame) this.emit('downlink', frame);
    else if ('registration' in frame) this.emit('registration', frame);
    else this.emit('speech', frame);
  }

  #greeted({ socket, position }: Dialled, { hello }: HelloFrame): void {
    if (this.network && hello.network !== this.network) {
      return this.#end(new LinkRefused(`${socket.url} belongs to ${hello.network}, not to ${this.network}`));
    }
    this.network = hello.network;
    // A log that ends before our last downlink was restored from a backup, and will use those numbers again.
    if (position !== undefined) this.after = Math.min(this.after ?? position, position);
    this.#socket = socket;
    this.#failures = 0;
    this.#uplinks.rewind();
    if (hello.restored) this.#recall(hello.restored.position, hello.ack);
    this.#acknowledge(hello.ack);
    this.#transmit();
    this.emit('up', socket.url);
    if (hello.restored) this.emit('restored', hello.restored);
  }

  #recall(position: number, ack: number): void {
    const uplinks = this.#uplinks;
    const lost = { after: ack, upTo: uplinks.stored };
    this.after = position;
    this.#last = { seq: 0, place: 0 };
    uplinks.stored = Math.min(uplinks.stored, ack);
    for (const report of this.#recollection.recall(position, lost, performance.now())) uplinks.append(report);
  }

  #refused(frame: ErrorFrame): void {
    if (frame.seq !== undefined) this.#uplinks.refuse(frame.seq);
    this.emit('refused', frame);
  }

  #acknowledge(seq: number): void {
    this.#uplinks.acknowledge(seq);
    this.emit('ack', seq);
  }

  #transmit(): void {
    this.#due = false;
    if (this.#socket) for (const message of this.#uplinks.unsent()) this.#socket.send(message);
  }

  #lost(reason: Error): void {
    this.#socket = undefined;
    if (this.#closed) return;
    if (reason instanceof LinkRefused) return this.#end(reason);
    this.#passTurn(reason);
    const round = Math.floor(this.#failures++ / this.#urls.length);
    const pause = Math.min(RETRY_MS.first * 2 ** round, RETRY_MS.longest) * (0.5 + Math.random() / 2);
    this.#retry = setTimeout(() => this.#connect(), pause);
    this.emit('down', reason);
  }

  /** A silent node is left out for a while: dialling it would cost another silence, just as its standby takes over. */
  #passTurn(reason: Error): void {
    const now = performance.now();
    if (reason instanceof Silence)
      this.#shunned = { turn: this.#turn, until: now + (this.options.silence ?? SILENCE_MS) };
    const shunned = this.#shunned && now < this.#shunned.until ? this.#shunned.turn : undefined;
    const next = (turn: number) => (turn + 1) % this.#urls.length;
    this.#turn = next(this.#turn) === shunned ? next(shunned) : next(this.#turn);
  }

  #end(reason?: Error): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#socket = undefined;
    clearTimeout(this.#retry);
    this.#dialled?.socket.terminate();
    this.emit('close', reason);
  }
}
