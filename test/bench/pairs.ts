import { createHandset, handset, type HandsetIndication, type HandsetRequest, type HandsetState } from '#gsm/handset';
import { createRadio, radio, type RadioIndication, type RadioRequest, type RadioState } from '#tetra/radio';
import { type Air, User } from './air.ts';
import type { Network } from './server.ts';

/** Two subscribers, of whom the first calls and holds. A step is over when both have been told of it. */
export interface Pair {
  readonly subscribers: string[];
  attach(): Promise<unknown>;
  connect(): Promise<unknown>;
  /** Holds the call, or retrieves it if it is held. */
  toggle(): Promise<unknown>;
  roam(): Promise<unknown>;
  clear(): Promise<unknown>;
}

/** A kind of network, whose subscribers are numbered from 0. */
export interface Kind {
  name: string;
  config: Network;
  /** The import file that provisions these subscribers. */
  fleet(numbers: number[]): string;
  /** Of this subscriber and the next. */
  pair(air: Air, first: number): Pair;
}

export type Radio = User<RadioState, RadioRequest, RadioIndication>;
type Handset = User<HandsetState, HandsetRequest, HandsetIndication>;

export const radioOf = (air: Air, subscriber: string): Radio =>
  new User(air, radio, createRadio({ subscriber, autoAnswer: true }));

const otherArea = (area: number) => (area === 1 ? 2 : 1);

export class RadioPair implements Pair {
  #call?: number;
  #held = false;

  constructor(
    private readonly caller: Radio,
    private readonly called: Radio,
  ) {}

  get subscribers() {
    return [this.caller.subscriber, this.called.subscriber];
  }

  attach() {
    return Promise.all([this.caller, this.called].map((user) => user.does({ type: 'attach', area: 1 }, 'registered')));
  }

  async connect() {
    const { caller, called } = this;
    await Promise.all([called.hears('connected'), caller.does({ type: 'call', to: called.subscriber }, 'connected')]);
    this.#call = caller.terminal.state.calls.at(-1)?.ref;
    this.#held = false;
  }

  toggle() {
    const { caller, called } = this;
    const call = this.#call ?? 0;
    this.#held = !this.#held;
    return this.#held
      ? Promise.all([called.hears('INFORM 1'), caller.does({ type: 'INVOKE', call }, 'INVOKE confirm')])
      : Promise.all([called.hears('INFORM 2'), caller.does({ type: 'RETRIEVE', call }, 'RETRIEVE confirm')]);
  }

  roam() {
    return this.caller.does({ type: 'move', area: otherArea(this.caller.terminal.state.area) }, 'registered');
  }

  clear() {
    const { caller, called } = this;
    return Promise.all([called.hears('released'), caller.does({ type: 'hang-up', call: this.#call }, 'released')]);
  }
}

class HandsetPair implements Pair {
  #held = false;

  constructor(
    private readonly air: Air,
    private readonly caller: Handset,
    private readonly called: Handset,
    private readonly number: string,
  ) {}

  get subscribers() {
    return [this.caller.subscriber, this.called.subscriber];
  }

  attach() {
    return Promise.all([this.caller, this.called].map((user) => user.does({ type: 'attach', area: 1 }, 'registered')));
  }

  connect() {
    const { caller, called, number } = this;
    this.#held = false;
    return Promise.all([called.hears('connected'), caller.does({ type: 'call', to: number }, 'connected')]);
  }

  async toggle() {
    const { caller, called } = this;
    this.#held = !this.#held;
    const [type, notice] = this.#held ? (['hold', 'held'] as const) : (['retrieve', 'retrieved'] as const);
    const [told] = await Promise.all([called.hears('notified'), caller.does({ type }, notice)]);
    if (told.type === 'notified' && told.notice !== notice) throw new Error(`After ${type}, notice of ${told.notice}`);
  }

  roam() {
    return this.caller.does({ type: 'move', area: otherArea(this.caller.terminal.state.area) }, 'registered');
  }

  /** A handset tells its user when clearing begins. It has ended when neither has the call, and that is stored. */
  async clear() {
    const { air, caller, called } = this;
    await Promise.all([called.hears('released'), caller.does({ type: 'hang-up' }, 'released')]);
    do await air.stored();
    while ([caller, called].some(({ terminal }) => terminal.state.calls.length > 0));
  }
}

export const itsi = (number: number, network = TETRA.config.network): string => `${network}-${1_000_000 + number}`;
const imsi = (number: number) => String(262_010_000_000_000 + number);
const msisdn = (number: number) => String(491_700_000_000 + number);

export const radioFleet = (subscribers: string[]): string =>
  ['subscriber,hold', ...subscribers.map((subscriber) => `${subscriber},yes`)].join('\n');

export const TETRA: Kind = {
  name: 'TETRA',
  config: { network: '204-1337', kind: 'tetra' },
  fleet: (numbers) => radioFleet(numbers.map((number) => itsi(number))),
  pair: (air, first) => new RadioPair(radioOf(air, itsi(first)), radioOf(air, itsi(first + 1))),
};

export const GSM: Kind = {
  name: 'GSM',
  config: { network: '262-1', kind: 'gsm' },
  fleet: (numbers) => ['subscriber,msisdn,hold', ...numbers.map((n) => `${imsi(n)},${msisdn(n)},yes`)].join('\n'),
  pair(air, first) {
    const handsetOf = (number: number): Handset =>
      new User(
        air,
        handset,
        createHandset({ subscriber: imsi(number), network: GSM.config.network, autoAnswer: true }),
      );
    return new HandsetPair(air, handsetOf(first), handsetOf(first + 1), msisdn(first + 1));
  },
};
