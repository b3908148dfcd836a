import { Decision } from './decision.ts';
import type {
  Address,
  AirInput,
  ForgottenInput,
  LossInput,
  MailInput,
  Message,
  Order,
  RestoredInput,
} from './input.ts';
import type { Event, Rules } from './rules.ts';

/** What a network does on each kind of input. */
interface Procedures<D, M extends Message> {
  onAir(d: D, input: AirInput): void;
  onLoss(d: D, input: LossInput): void;
  onMail(d: D, message: M, from: Address): void;
  /** These three follow a restore. */
  onReplay(d: D, input: MailInput<M>): void;
  onRestored(d: D, input: RestoredInput): void;
  onForgotten(d: D, input: ForgottenInput): void;
  onExpiry(d: D, name: string, call?: string): void;
  onOrder(d: D, order: Order): void;
  /** After every input, for what was waiting on the state or on a free identifier. */
  afterwards(d: D): void;
}

export function decider<State, E extends Event, M extends Message>(
  evolve: Rules<State, E, M>['evolve'],
  procedures: Procedures<Decision<State, E, M>, M>,
): Rules<State, E, M>['decide'] {
  return (state, input, context) => {
    const d = new Decision<State, E, M>(state, context, evolve);
    if (input.kind === 'air') procedures.onAir(d, input);
    else if (input.kind === 'mail' && input.replay) procedures.onReplay(d, input);
    else if (input.kind === 'mail') procedures.onMail(d, input.message, input.from);
    else if (input.kind === 'loss') procedures.onLoss(d, input);
    else if (input.kind === 'timer') procedures.onExpiry(d, input.name, input.call);
    else if (input.kind === 'operator') procedures.onOrder(d, input);
    else if (input.kind === 'restored') procedures.onRestored(d, input);
    else if (input.kind === 'forgotten') procedures.onForgotten(d, input);
    procedures.afterwards(d);
    return d.facts;
  };
}
