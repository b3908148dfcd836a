import { DisconnectCause } from '#tetra/codec';
import { lately, type TetraDecision, transmit } from '../decision.ts';
import { repeatNotification } from '../hold/affected-user.ts';
import { callMeant, type HalfCall, heldCalls, isHeld, MOST_HELD } from '../state.ts';
import type { Renumbering } from './events.ts';

// What a radio is told when it shows that it has missed a change of identifier (5.4.2.1.1.4).

/** Longer than the answers to all that was sent under an identifier take to come. */
const DISOWNING_LASTS = 15_000;

/** From every identifier that the radio may still know the call by. */
export function renumberings({ state }: TetraDecision, { callId, formerIds }: HalfCall, own = false): Renumbering[] {
  const stale = formerIds.filter((id) => !state.calls.some((other) => other.callId === id));
  return [...new Set(own ? [...stale, callId] : stale)].map((oldCallId) => ({ oldCallId, newCallId: callId }));
}

/** The radio has shown that it missed a change of identifier, and perhaps which one it still has for a call. */
export function repeatLocationChange(d: TetraDecision, stale?: number): void {
  const changed = heldCalls(d.state).flatMap((half) =>
    stale !== undefined && half.formerIds.includes(stale)
      ? { oldCallId: stale, newCallId: half.callId }
      : renumberings(d, half),
  );
  repeat(d, changed);
}

/** Each count in LOCATION CHANGE has three bits. */
export function repeat(d: TetraDecision, allChanged: Renumbering[], allLost: number[] = []): void {
  for (let first = 0; first < Math.max(allChanged.length, allLost.length); first += MOST_HELD) {
    const [changed, lost] = [allChanged.slice(first, first + MOST_HELD), allLost.slice(first, first + MOST_HELD)];
    d.record({ type: 'LocationChangeRepeated', changed, lost: lost.length > 0 ? lost : undefined });
    transmit(d, { pdu: 'D-FACILITY', facilities: [{ pdu: 'LOCATION CHANGE', changed, lost }] });
  }
}

/** EN 300 392-2 14.5.1.2.2 e, for a radio that has used an old identifier in a call that is not held. */
export function repeatIdentifier(d: TetraDecision, half: HalfCall, oldCallId: number): void {
  d.record({ type: 'LocationChangeRepeated', changed: [{ oldCallId, newCallId: half.callId }] });
  transmit(d, { pdu: 'D-INFO', callId: oldCallId, newCallId: half.callId });
}

/**
 * A radio answers an identifier that it does not know with U-DISCONNECT (EN 300 392-2 14.5.6.5.2). If the call has been
 * renumbered, that shows a missed change rather than a lost call, unless it goes on. Returns whether it is taken so.
 */
export function takesAsMissedChange(d: TetraDecision, { callId, cause }: { callId: number; cause: number }): boolean {
  const half = cause === DisconnectCause.invalidCallIdentifier && callMeant(d.state, callId);
  if (!half || half.formerIds.length === 0) return false;
  if (half.callId !== callId || d.context.at - (half.disownedAt ?? -Infinity) < DISOWNING_LASTS) {
    d.ignore('the radio has been told of the change of identifier', half.call);
    return true;
  }
  if (half.disownedAt !== undefined) return false;
  d.record({ type: 'CallIdentifierDisowned', call: half.call, callId });
  if (isHeld(half)) repeatLocationChange(d);
  for (const held of isHeld(half) ? heldCalls(d.state) : []) {
    if (held.notifiedAt !== undefined && (held.call === half.call || lately(d.context, held.notifiedAt)))
      repeatNotification(d, held);
  }
  return true;
}
