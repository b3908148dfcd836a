import type { Event } from '#core/engine';
import type { OfType } from './wording.ts';

/** For each type of event: the state that follows it. */
export type Evolution<State, E extends Event> = {
  [Type in E['type']]: (state: State, event: OfType<E, Type>, at: number) => State;
};

/** For an event that only says what happened, such as a refusal. */
export const unchanged = <State>(state: State): State => state;

/** A network's `evolve`, from the tables of its procedures. */
export function evolver<State, E extends Event>(network: string, evolution: Evolution<State, E>) {
  type Evolve = (state: State, event: E, at: number) => State;
  const byType = new Map(Object.entries(evolution) as [string, Evolve][]);
  return (state: State, event: E, at: number): State => {
    const evolve = byType.get(event.type);
    if (!evolve) throw new Error(`${network} has no such event`);
    return evolve(state, event, at);
  };
}
