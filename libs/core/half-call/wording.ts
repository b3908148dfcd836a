import type { Event } from '#core/engine';
import type { TransitEvent } from './transit.ts';

export type OfType<E, Type> = E extends { type: infer Types } ? (Type extends Types ? E : never) : never;

/** For each type of event: the clause behind it, and how to put it in words. */
export type Wording<E extends Event> = {
  [Type in E['type']]: [clause: string | undefined, text: (event: OfType<E, Type>) => string];
};

/** `notSubscribed` as "not subscribed". */
export const inWords = (reason: string): string => reason.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);

/** Puts an event into words. `types` are those of all the events that it knows. */
export function describer<E extends Event>(wording: Wording<E>) {
  const describe = (event: E): { text: string; clause?: string } => {
    const entry = wording[event.type as E['type']] as [string | undefined, (event: E) => string] | undefined;
    return entry ? { text: entry[1](event), clause: entry[0] } : { text: event.type };
  };
  const clauseOf = (type: E['type']): string | undefined => wording[type][0];
  return Object.assign(describe, { types: Object.keys(wording), clauseOf });
}

export const describeTransit: Wording<TransitEvent> = {
  CallRouted: [undefined, (e) => `A call was passed on to ${e.toUser.to.subscriber} in ${e.toUser.to.network}`],
  MessageRelayed: [undefined, (e) => `${e.pdu} was passed on`],
  TransitClaimed: [undefined, (e) => `PATH CLEARING was passed on for the ${e.role} side`],
  TransitRejoined: [undefined, () => "A loop in the call's path was cleared"],
  TransitReleased: [undefined, (e) => `The call no longer passes through: ${inWords(e.reason)}`],
};
