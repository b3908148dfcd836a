import { type Clock, SystemClock } from '#core/engine';
import type { Step, Terminal, Transmission, Uplink } from '#core/terminal';
import type { AirLinkClient } from './client.ts';
import type { DownlinkFrame } from './frames.ts';
import { LinkFull } from './uplinks.ts';

/** What the driver reads of a terminal's state. */
export interface Whereabouts {
  subscriber: string;
  network: string;
  area: number;
}

/** A message on its way between a terminal and a station. */
export interface Passage {
  way: 'up' | 'down';
  subscriber: string;
  network: string;
  message: Transmission;
}

export interface DriverOptions {
  /** The station that covers a place. By default, the first link to that network. */
  stationAt?: (network: string, area: number) => AirLinkClient | undefined;
  /** Sees every message, and returns false to lose it. */
  passes?: (passage: Passage) => boolean;
}

/** A terminal at work, by default in real time. */
export class LiveTerminal<State extends Whereabouts, Request, Indication> {
  #alarm?: { time: number; cancel: () => void };

  constructor(
    private readonly machine: Terminal<State, Request, Indication>,
    public state: State,
    private readonly transmit: (uplink: Uplink) => void,
    private readonly indicate: (indication: Indication) => void,
    private readonly clock: Clock = new SystemClock(),
  ) {}

  /** Returns what the terminal says at once, such as a refusal. The listener is told that too. */
  request(request: Request): Indication[] {
    return this.#take(this.machine.request(this.state, request, this.clock.now()));
  }

  receive(message: { hex: string; bits?: number }): void {
    this.#take(this.machine.receive(this.state, message, this.clock.now()));
  }

  stopTimers(): void {
    this.#alarm?.cancel();
    this.#alarm = undefined;
  }

  #take({ state, uplinks, indications }: Step<State, Indication>): Indication[] {
    this.state = state;
    this.#setAlarm();
    for (const uplink of uplinks) this.transmit(uplink);
    for (const indication of indications) this.indicate(indication);
    return indications;
  }

  /** Nearly every message starts or stops a timer, so the alarm is only ever moved earlier: it may ring for nothing. */
  #setAlarm(): void {
    const time = this.machine.deadline(this.state);
    if (time === undefined || (this.#alarm && this.#alarm.time <= time)) return;
    this.stopTimers();
    const ring = () => {
      this.#alarm = undefined;
      this.#take(this.machine.tick(this.state, this.clock.now()));
    };
    this.#alarm = { time, cancel: this.clock.at(time, ring) };
  }
}

type Listener = Pick<LiveTerminal<Whereabouts, never, unknown>, 'state' | 'receive' | 'stopTimers'>;

/** The air between any number of terminals and the stations of one or more networks. */
export class TerminalDriver {
  readonly #terminals = new Map<string, Listener>();

  /** The links are open already, and stay the caller's to close. */
  constructor(
    private readonly links: AirLinkClient[],
    private readonly options: DriverOptions = {},
  ) {
    for (const link of links) link.on('downlink', (frame) => this.#deliver(link, frame));
  }

  add<State extends Whereabouts, Request, Indication>(
    machine: Terminal<State, Request, Indication>,
    state: State,
    indicate: (indication: Indication) => void = () => undefined,
  ): LiveTerminal<State, Request, Indication> {
    const { subscriber } = state;
    if (this.#terminals.has(subscriber)) throw new Error(`${subscriber} is on the air already`);
    const transmit = (uplink: Uplink) => {
      if (this.#terminals.get(subscriber) === terminal) this.transmit(subscriber, uplink);
    };
    const terminal = new LiveTerminal(machine, state, transmit, indicate);
    this.#terminals.set(subscriber, terminal);
    return terminal;
  }

  /** Lost, as on a real air, where no station covers the place or its link is full. */
  transmit(subscriber: string, uplink: Uplink): void {
    const { network, area } = uplink;
    if (this.options.passes?.({ way: 'up', subscriber, network, message: uplink }) === false) return;
    const { stationAt } = this.options;
    const link = stationAt ? stationAt(network, area) : this.links.find((link) => link.network === network);
    try {
      if (link?.isOpen) link.send({ subscriber, ...uplink });
    } catch (error) {
      if (!(error instanceof LinkFull)) throw error;
    }
  }

  /** The terminal vanishes without a word. */
  remove(subscriber: string): void {
    this.#terminals.get(subscriber)?.stopTimers();
    this.#terminals.delete(subscriber);
  }

  stop(): void {
    for (const subscriber of this.#terminals.keys()) this.remove(subscriber);
  }

  #deliver({ network }: AirLinkClient, frame: DownlinkFrame): void {
    const { subscriber } = frame;
    const terminal = this.#terminals.get(subscriber);
    if (terminal?.state.network !== network) return;
    if (this.options.passes?.({ way: 'down', subscriber, network, message: frame }) !== false) terminal.receive(frame);
  }
}
