import { LRUCache } from 'lru-cache';
import type { Step } from './cascade.ts';
import { Refusal } from './input.ts';

interface Rate {
  burst: number;
  perSecond: number;
}

export interface FloodLimits {
  /** All that one terminal sends. */
  messages: Rate;
  /** Those of its messages that change nothing: refusals, repeats and questions. */
  fruitless: Rate;
}

/** A TETRA timeslot carries under 18 messages a second, so no real terminal comes near these. */
export const DEFAULT_FLOOD_LIMITS: FloodLimits = {
  messages: { burst: 120_000, perSecond: 20 },
  fruitless: { burst: 1000, perSecond: 2 },
};

/** Bounds what one terminal can add to the log. Identities that the network does not know share their station's limit. */
export class FloodGuard {
  readonly #spent = new LRUCache<string, { at: number; messages: number; fruitless: number }>({
    // Unlike `max`, this allocates nothing ahead, so an engine is quick to start.
    maxSize: 100_000,
    sizeCalculation: () => 1,
  });

  constructor(public limits: FloodLimits) {}

  /** Counts a decision that is about to be stored, or throws. */
  charge(station: string, steps: Step[]): void {
    const first = steps[0];
    if (!first) return;
    const { subscriber, at } = first.row;
    const sender = first.before.view.subscription ? subscriber : `unknown identities at ${station}`;
    const vain = steps.every(({ before, after }) => before.state === after.state);
    this.spend(sender, at, vain);
  }

  /** Counts one message, or throws. `vain`: it changes nothing. */
  spend(sender: string, at: number, vain: boolean): void {
    let spent = this.#spent.get(sender);
    if (!spent) this.#spent.set(sender, (spent = { at, messages: 0, fruitless: 0 }));

    const { messages, fruitless } = this.limits;
    const seconds = (at - spent.at) / 1000;
    spent.at = at;
    spent.messages = Math.max(0, spent.messages - seconds * messages.perSecond);
    spent.fruitless = Math.max(0, spent.fruitless - seconds * fruitless.perSecond);

    if (spent.messages + 1 > messages.burst) throw tooMany('messages', sender, messages);
    if (vain && spent.fruitless + 1 > fruitless.burst) throw tooMany('messages that change nothing', sender, fruitless);
    spent.messages++;
    if (vain) spent.fruitless++;
  }
}

const tooMany = (what: string, sender: string, { burst, perSecond }: Rate) =>
  new Refusal(`Too many ${what} from ${sender}: the limit is ${burst}, then ${perSecond} a second`, 'overLimit');
