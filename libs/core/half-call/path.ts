import type { Address } from '#core/engine';
import type { PathMessage, Role } from './call-messages.ts';
import { here, type Leg, newName, type Router, send } from './leg.ts';

/*
 * A party that returns to a SwMI on its call's path makes a loop, as in A to B to A. Its half-call, the origin, sends
 * PATH CLEARING round the loop. The first transit or half-call that the message meets back in the same SwMI joins the
 * origin directly, in one commit, and releases the loop.
 *
 * If two loops overlap, clearing both would cut the call in two. So PATH CLEARING claims each transit that it passes,
 * and no loop is closed at a claimed transit. The one exception breaks a tie: the calling side overrides a claim of the
 * called side.
 */

/** Where a loop can be closed: a transit or a half-call, and the leg on which the message reached it. */
export interface Joint {
  call: string;
  leg: Leg;
  claimed?: Role;
  /** Records that `leg` is replaced. */
  rejoin(newLeg: Leg): void;
  /** A transit can give its place on the path to the origin instead: it records that, and returns its other leg. */
  yieldTo?(origin: Address): Leg | undefined;
  /** Sees to it that the half-call on this side sends its status again. */
  announce(): void;
}

/** Whether a PATH CLEARING may close its loop at a transit, or claim it. */
export const outranks = (role: Role, claimed?: Role): boolean =>
  !claimed || (role === 'calling' && claimed === 'called');

/** Starts to clear the loop, if the half-call's path has one. Returns whether it has. */
export function clearLoop(d: Router, half: { call: string; role: Role; leg: Leg; path: string[] }): boolean {
  const origin = here(d.context);
  if (!hasLoop(origin.network, half.path)) return false;
  send(d, half.call, half.leg, { pdu: 'PATH CLEARING', origin, originLeg: half.leg.name, role: half.role });
  return true;
}

/** Whether a path leaves the network and comes back. */
export function hasLoop(network: string, path: string[]): boolean {
  const away = path.findIndex((hop) => hop !== network);
  return away >= 0 && path.includes(network, away);
}

/** The path once its loop through this network has been cleared. */
export const withoutLoop = (network: string, path: string[]): string[] =>
  hasLoop(network, path) ? path.slice(path.lastIndexOf(network)) : path;

/** Acts on a message if this is where its loop closes. Returns whether it is. */
export function joinPath(
  d: Router,
  joint: Joint,
  message: Exclude<PathMessage, { pdu: 'PATH CHANGED' }>,
  from: Address,
): boolean {
  const { call, leg } = joint;
  if (message.pdu === 'PATH JOINED') {
    joint.rejoin(message.newLeg);
  } else {
    const { network } = d.context.settings;
    const closes = message.origin.network === network && from.network !== network;
    if (!closes || !outranks(message.role, joint.claimed)) return false;
    let newLeg = joint.yieldTo?.(message.origin);
    if (!newLeg) {
      newLeg = { name: newName(d.context), to: here(d.context) };
      joint.rejoin({ name: newLeg.name, to: message.origin });
    }
    send(d, call, { name: message.originLeg, to: message.origin }, { pdu: 'PATH JOINED', newLeg });
    send(d, call, leg, { pdu: 'RELEASE', reason: 'pathCleared' });
  }
  joint.announce();
  return true;
}
