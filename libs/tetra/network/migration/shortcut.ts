import type { Address } from '#core/engine';
import { hasLoop, here, type Leg, newName, send, type ShortcutMessage, withoutLoop } from '#core/half-call';
import type { Named } from '#tetra/codec';
import { repeatStatus } from '../call/other-half.ts';
import { current, type TetraDecision } from '../decision.ts';
import type { HalfCall } from '../state.ts';

/*
 * A call that arrives in a SwMI that is on its path has made a loop (5.4.2.1.1.4). It is joined here at once, so nothing
 * travels round the loop any more, and the SwMIs on the loop may fail without harm. They are owed only PATH CLEARING,
 * when the call is taken up or moves on.
 *
 * Both parties may do this at the same time, and two shortcuts that overlap would cut the call in two. So a half-call
 * joins only the other half itself, or a transit that its own migrations left. The calling side may also join the first
 * transit of the called side. Any other loop is cleared by a PATH CLEARING that goes round it.
 */

const legsOf = ({ leg, trail = [] }: HalfCall): string[] => [leg.name, ...trail];

export function seekShortcut(d: TetraDecision, half: HalfCall): void {
  const { network } = d.context.settings;
  // The other party's migrations with the call on hold are not passed on, so the path may have a loop unknown here.
  if (!hasLoop(network, half.path) && !half.heldByOther) return;
  const { call, role, other } = half;
  const legs = legsOf(half);
  const own = d.state.transits.find((t) => t.call === call && !t.claimed && legs.includes(t.toUser.name));
  if (own) {
    d.record({ type: 'TransitReleased', call, leg: own.toUser.name, reason: 'pathCleared' });
    const beyond = legs.slice(legs.indexOf(own.toUser.name) + 2);
    shorten(d, half, own.toOther, beyond);
    send(d, call, own.toOther, { pdu: 'PATH CHANGED' });
  }
  const isOtherRadio =
    other.number === undefined && other.subscriber.includes('-') && other.subscriber !== d.context.subscriber;
  if (!isOtherRadio || own?.toOther.to.network === network) return;
  const middleLeg = role === 'calling' ? legsOf(current(d, half)).at(-1) : undefined;
  d.record({ type: 'ShortcutSought', call });
  d.post({ network, subscriber: other.subscriber }, { pdu: 'SHORTCUT REQUEST', call, middleLeg });
}

export function onShortcutRequest(
  d: TetraDecision,
  { call, middleLeg }: Named<ShortcutMessage, 'SHORTCUT REQUEST'>,
  from: Address,
): void {
  const half = d.state.calls.find((candidate) => candidate.call === call);
  const transit = d.state.transits.find((t) => t.call === call && !t.claimed && t.toOther.name === middleLeg);
  const leg = { name: newName(d.context), to: from };
  const respond = (newLeg?: string) => d.post(from, { pdu: 'SHORTCUT RESPONSE', call, newLeg });
  if (half) {
    d.record({ type: 'PathJoined', call, leg, trail: [] });
    respond(leg.name);
    repeatStatus(d, current(d, half));
  } else if (transit) {
    d.record({ type: 'TransitRejoined', call, leg: transit.toOther.name, newLeg: leg });
    respond(leg.name);
    send(d, call, transit.toUser, { pdu: 'PATH CHANGED' });
  } else {
    d.ignore('there is no shortcut for the call here', call);
    respond();
  }
}

export function onShortcutResponse(
  d: TetraDecision,
  { call, newLeg }: Named<ShortcutMessage, 'SHORTCUT RESPONSE'>,
  from: Address,
): void {
  if (newLeg === undefined) d.record({ type: 'ShortcutNotFound', call });
  else shorten(d, current(d, { call }), { name: newLeg, to: from }, []);
}

function shorten(d: TetraDecision, half: HalfCall, leg: Leg, trail: string[]): void {
  const path = withoutLoop(d.context.settings.network, half.path);
  d.record({ type: 'ShortcutTaken', call: half.call, leg, trail, path });
  repeatStatus(d, current(d, half));
}

/** 5.4.2.1.1.3 and 5.4.2.1.1.4: once the call has been taken up, has moved on or has ended. */
export function clearLoops(d: TetraDecision): void {
  for (const { call, role, leg } of d.state.loops ?? []) {
    if (d.state.calls.some((half) => half.call === call && half.migrated)) continue;
    d.record({ type: 'LoopCleared', call, leg: leg.name });
    send(d, call, leg, { pdu: 'PATH CLEARING', origin: here(d.context), originLeg: leg.name, role });
  }
}
