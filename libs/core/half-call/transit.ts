import type { Address } from '#core/engine';
import { type LossReason, MAX_PATH, type ReleaseReason, type Role } from './call-messages.ts';
import { type Leg, type LegMessage, legOf, type Router, send } from './leg.ts';
import { type Joint, joinPath, outranks } from './path.ts';

/** A call that passes through: its subscriber is, or has gone, elsewhere (forward switching). */
export interface Transit {
  call: string;
  toUser: Leg;
  toOther: Leg;
  /** The side that is clearing a loop that this lies on. */
  claimed?: Role;
  /** Until the new SwMI has taken the call over. `held`: it owes a MIGRATION ACK. */
  handover?: { due: number; held: boolean };
}

/** A transit is named by the call and either of its legs. */
export type TransitEvent =
  | { type: 'CallRouted'; call: string; toUser: Leg; toOther: Leg }
  | { type: 'MessageRelayed'; call: string; pdu: string }
  | { type: 'TransitClaimed'; call: string; leg: string; role: Role }
  | { type: 'TransitRejoined'; call: string; leg: string; newLeg: Leg }
  | { type: 'TransitReleased'; call: string; leg: string; reason: ReleaseReason | LossReason };

export const isOn = (transit: Transit, call: string, leg: string): boolean =>
  transit.call === call && (transit.toUser.name === leg || transit.toOther.name === leg);

export function evolveTransits(transits: Transit[], event: TransitEvent): Transit[] {
  const change = (leg: string, changed: (transit: Transit) => Transit) =>
    transits.map((transit) => (isOn(transit, event.call, leg) ? changed(transit) : transit));
  switch (event.type) {
    case 'CallRouted':
      return [...transits, { call: event.call, toUser: event.toUser, toOther: event.toOther }];
    case 'MessageRelayed':
      return transits;
    case 'TransitClaimed':
      return change(event.leg, (transit) => ({ ...transit, claimed: event.role }));
    case 'TransitRejoined':
      return change(event.leg, (transit) =>
        transit.toUser.name === event.leg
          ? { ...transit, toUser: event.newLeg, handover: undefined }
          : { ...transit, toOther: event.newLeg },
      );
    case 'TransitReleased':
      return transits.filter((transit) => !isOn(transit, event.call, event.leg));
  }
}

/** Passes a SETUP on to where the called user is, and stays on the call's path. */
export function route(d: Router<TransitEvent>, setup: LegMessage, from: Address, toUser: Leg): void {
  const { call } = setup;
  d.record({ type: 'CallRouted', call, toUser, toOther: { name: legOf(setup), to: from } });
  passOn(d, toUser, setup, from);
}

/** Handles a message on one of a transit's legs. */
export function relay(d: Router<TransitEvent>, transit: Transit, message: LegMessage, from: Address): void {
  const { call } = transit;
  const leg = legOf(message);
  const [arrival, onward] =
    transit.toUser.name === leg ? [transit.toUser, transit.toOther] : [transit.toOther, transit.toUser];

  if (message.pdu === 'PATH CLEARING' || message.pdu === 'PATH JOINED') {
    const joint: Joint = {
      call,
      leg: arrival,
      claimed: transit.claimed,
      rejoin: (newLeg) => d.record({ type: 'TransitRejoined', call, leg, newLeg }),
      // Otherwise a subscriber who comes back again and again would pile up transits in their own stream.
      yieldTo({ subscriber }) {
        if (subscriber !== d.context.subscriber || arrival !== transit.toUser) return undefined;
        d.record({ type: 'TransitReleased', call, leg, reason: 'pathCleared' });
        return onward;
      },
      announce: () => send(d, call, onward, { pdu: 'PATH CHANGED' }),
    };
    if (joinPath(d, joint, message, from)) return;
  }

  if (message.pdu === 'RELEASE')
    d.record({ type: 'TransitReleased', call, leg, reason: message.loss ?? message.reason });
  else if (message.pdu === 'PATH CLEARING' && outranks(message.role, transit.claimed))
    d.record({ type: 'TransitClaimed', call, leg, role: message.role });
  else d.record({ type: 'MessageRelayed', call, pdu: message.pdu });
  const forwarded = message.pdu === 'CONNECT' && from.subscriber !== d.context.subscriber;
  passOn(d, onward, forwarded ? { ...message, answeredBy: message.answeredBy ?? from.subscriber } : message, from);
}

function passOn(d: Router, onward: Leg, message: LegMessage, from: Address): void {
  send(d, message.call, onward, { ...message, via: [...(message.via ?? []), from.network].slice(-(MAX_PATH - 1)) });
}

/** A message for a call that is not here. The answer clears whatever is left of the call on the sender's side. */
export function disown(d: Router, message: LegMessage, from: Address): void {
  const clearsPath = message.pdu === 'PATH CLEARING' || (message.pdu === 'RELEASE' && message.reason === 'pathCleared');
  d.ignore(`${message.pdu} for a ${clearsPath ? 'leg that is no longer used' : 'call that is not here'}`, message.call);
  if (message.pdu === 'RELEASE') return;
  const leg = message.pdu === 'PATH JOINED' ? message.newLeg : { name: legOf(message), to: from };
  send(d, message.call, leg, { pdu: 'RELEASE', reason: clearsPath ? 'pathCleared' : 'unknownCall' });
}
