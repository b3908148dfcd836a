import type { Address, AirMessage, Message } from './input.ts';
import type { Context, Event, Fact } from './rules.ts';

/** What `decide` writes on: it records events one after another, and sends on account of the latest. */
export class Decision<State, E extends Event, M extends Message> {
  readonly facts: Fact<State, Event, M>[] = [];

  constructor(
    /** With every event so far applied. */
    public state: State,
    readonly context: Context,
    private readonly evolve: (state: State, event: E, at: number) => State,
  ) {}

  record(event: E): this {
    this.state = this.evolve(this.state, event, this.context.at);
    this.facts.push({ event, state: this.state });
    return this;
  }

  /** Records that the input changes nothing, and why. */
  ignore(reason: string, call?: string): this {
    this.facts.push({ event: { type: 'InputIgnored', call, reason }, state: this.state });
    return this;
  }

  /** To the subscriber's terminal. One message an event: the row's position is then the downlink's number. */
  transmit(message: AirMessage): this {
    const fact = this.#latest();
    if (fact.air) throw new Error(`${fact.event.type} already sends an air message`);
    fact.air = message;
    return this;
  }

  /** To another aggregate: within this commit if it is in this network, else over the ISI. */
  post(to: Address, message: M): this {
    (this.#latest().mail ??= []).push({ to, message });
    return this;
  }

  #latest(): Fact<State, Event, M> {
    const fact = this.facts.at(-1);
    if (!fact) throw new Error('Nothing is sent without an event');
    return fact;
  }
}
