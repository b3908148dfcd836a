import type { TetraDecision } from '../decision.ts';
import { type ClearedCall, type HalfCall, isHeld, type Subscriber } from '../state.ts';

/** What the radio knows, may still know, or is about to be told, for calls other than this one. */
function known({ calls, locationChange }: Subscriber, own?: HalfCall): number[] {
  const { held = [], active = 0, former = [] } = locationChange?.arrival?.expected ?? {};
  const others = calls
    .filter((half) => half !== own)
    .flatMap(({ callId, identifier = callId, formerIds }) => [callId, identifier, ...formerIds]);
  return [
    ...others,
    ...held,
    active,
    ...former.filter((id) => !own?.formerIds.includes(id)),
    ...(locationChange?.lost ?? []),
  ];
}

/** Of calls that have ended: a held call may yet be asked for, and a move may have cost the radio any call's release. */
const doubtful = ({ cleared }: Subscriber, own?: HalfCall): number[] =>
  cleared.filter(({ everHeld }) => everHeld || own).flatMap(({ callId, formerIds = [] }) => [callId, ...formerIds]);

/** Long enough for a radio to hear of a release, or to repeat its own once (EN 300 392-2 14.5.1.3.1). */
const RELEASE_SETTLES = 6000;

/** If another call took the identifier of one of these, a PDU that is under way for the old call would act on it. */
export const justCleared = ({ state, context }: TetraDecision): ClearedCall[] =>
  state.cleared.filter(({ toldAt = -Infinity }) => context.at - toldAt < RELEASE_SETTLES);

/** An identifier of the present area for a new call, or for one that has moved. Never one known for another call. */
export function freeIdentifier(d: TetraDecision, own?: HalfCall): number | undefined {
  const { state, context } = d;
  if (state.area === undefined) return undefined;
  // A new call may have one if the area has no other, since all that such a PDU can then do is to end its set-up.
  const recent = justCleared(d);
  const avoid = [
    ...known(state, own),
    ...recent.filter(({ withdrawn }) => own ?? withdrawn).map(({ callId }) => callId),
  ];
  // 5.4.1.1.1: a migration changes the identifier systematically.
  const [wanted, unwanted] = own?.foreign
    ? [undefined, [own.callId, ...own.formerIds]]
    : [own?.callId ?? leastLikely(d), []];
  const ratherNot = [...doubtful(state, own).filter((callId) => callId !== wanted), ...unwanted];
  const identifier = context.freeIdentifier(state.area, [...avoid, ...ratherNot], wanted);
  return identifier ?? (ratherNot.length > 0 ? context.freeIdentifier(state.area, avoid, wanted) : undefined);
}

/** With fewer identifiers than this in the area, a guess would too often hit one that the radio knows. */
const ENOUGH_TO_GUESS = 1000;

/**
 * For a call that is made although the old SwMI has not listed the radio's calls: an identifier that the radio is most
 * unlikely to have. Every area starts to give them out from its lowest.
 */
export function leastLikely({ state, context }: TetraDecision): number | undefined {
  const arrival = state.locationChange?.arrival;
  const range = arrival && !arrival.expected && context.settings.areas.find(({ id }) => id === state.area)?.callIds;
  return range && range.last - range.first >= ENOUGH_TO_GUESS ? range.last - (context.position % 100) : undefined;
}

/** Gives each call that has moved its identifier in the present area, as far as the area has them. */
export function assignIdentifiers(d: TetraDecision): void {
  // Calls that are only passing through to another SwMI need none.
  if (d.state.locationChange?.arrival?.departure) return;
  for (const half of d.state.calls) {
    if (half.identifier !== undefined) continue;
    const { call, callId } = half;
    const identifier = freeIdentifier(d, half);
    if (identifier === undefined) continue;
    if (identifier === callId && !half.foreign) d.record({ type: 'CallIdentifierKept', call, identifier });
    else d.record({ type: isHeld(half) ? 'HeldCallRenumbered' : 'CallRenumbered', call, callId, identifier });
  }
}

export const hasFreeChannel = ({ state, context }: TetraDecision): boolean =>
  state.area !== undefined && context.hasFreeChannel(state.area);

export const isReused = (d: TetraDecision, callId: number): true | undefined =>
  justCleared(d).some((call) => call.callId === callId) || undefined;
