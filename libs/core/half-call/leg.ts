import type { Address, Context, Event } from '#core/engine';
import type { CallMessage } from './call-messages.ts';
import type { Message } from './message.ts';
import type { RestoreMessage } from './migration-messages.ts';

/**
 * One hop of a call, seen from one of its two ends. No two legs of a call ever share a name. So a message that arrives
 * late, on a leg that has since been cleared, matches no leg of the present path.
 */
export interface Leg {
  name: string;
  to: Address;
}

export type LegMessage = CallMessage | RestoreMessage;

/** A message, less what `send` fills in. */
export type Unaddressed<M = LegMessage> = M extends unknown ? Omit<M, 'call' | 'leg'> : never;

/** The part of a `Decision` that call routing needs, in TETRA and in GSM. */
export interface Router<E extends Event = never> {
  readonly context: Context;
  record(event: E): unknown;
  ignore(reason: string, call?: string): unknown;
  post(to: Address, message: Message): unknown;
}

/** A name for a call or a leg that this decision creates: where and when it began. */
export function newName(context: Context): string {
  const era = context.era?.();
  return `${context.settings.network}.${context.position}${era === undefined ? '' : `-${era.toString(36)}`}`;
}

export const legOf = (message: LegMessage): string => message.leg ?? message.call;

export const here = ({ settings, subscriber }: Context): Address => ({ network: settings.network, subscriber });

export const reaches = ({ settings }: Context, network: string): boolean =>
  network === settings.network || settings.peers.some((peer) => peer.network === network);

export function send(d: Router, call: string, leg: Leg, message: Unaddressed): void {
  // A spread followed by new keys would make V8 build a new hidden class for every message.
  d.post(leg.to, Object.assign({}, message, { call, leg: leg.name === call ? undefined : leg.name }));
}

/** The networks that a message has come through, nearest first: the receiver's path to the other half. */
export const pathOf = (message: LegMessage, from: Address): string[] => [
  from.network,
  ...(message.via?.toReversed() ?? []),
];
