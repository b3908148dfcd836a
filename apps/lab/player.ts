import { setTimeout as sleep } from 'node:timers/promises';
import type { LiveTerminal, TerminalDriver } from '#links/air';
import { createHandset, handset, type HandsetIndication, type HandsetRequest, type HandsetState } from '#gsm/handset';
import { createRadio, radio, type RadioIndication, type RadioRequest, type RadioState } from '#tetra/radio';
import type { Member } from './plan.ts';

const PATIENCE_MS = 20_000;
const LOOK_MS = 20;

/** A simulated terminal, with a user who waits for what they asked. */
export class Player<State extends RadioState | HandsetState, Request extends { type: string }, Indication> {
  constructor(
    readonly member: Member,
    readonly terminal: LiveTerminal<State, Request, Indication>,
    private readonly signal: AbortSignal,
  ) {}

  get state(): State {
    return this.terminal.state;
  }

  get name(): string {
    return this.member.msisdn ? `+${this.member.msisdn}` : this.member.subscriber;
  }

  /** Resolves to the first true value of `done`. */
  async does<T>(request: Request, done: (state: State) => T): Promise<NonNullable<T>> {
    this.terminal.request(request);
    return this.sees(`an answer to ${request.type}`, done);
  }

  async sees<T>(what: string, done: (state: State) => T): Promise<NonNullable<T>> {
    for (let waited = 0; waited < PATIENCE_MS; waited += LOOK_MS) {
      const value = done(this.state);
      if (value) return value;
      await sleep(LOOK_MS, undefined, { signal: this.signal });
    }
    throw new Error(`${this.name} waited in vain for ${what}`);
  }
}

export type RadioPlayer = Player<RadioState, RadioRequest, RadioIndication>;
export type HandsetPlayer = Player<HandsetState, HandsetRequest, HandsetIndication>;

export const radioPlayer = (driver: TerminalDriver, member: Member, signal: AbortSignal): RadioPlayer =>
  new Player(member, driver.add(radio, createRadio({ subscriber: member.subscriber, autoAnswer: true })), signal);

export const handsetPlayer = (driver: TerminalDriver, member: Member, signal: AbortSignal): HandsetPlayer =>
  new Player(member, driver.add(handset, createHandset({ ...member, autoAnswer: true })), signal);
