import type { TetraDecision } from '../decision.ts';
import { type HalfCall, isHeld, type Subscriber } from '../state.ts';

/** What the radio knows, or is about to be told, for calls other than this one. */
function known({ calls, locationChange }: Subscriber, own?: HalfCall): number[] {
  const { held = [], active = 0 } = locationChange?.arrival?.expected ?? {};
  const others = calls.filter((half) => half !== own).flatMap((half) => [half.callId, half.identifier ?? half.callId]);
  return [...others, ...held, active, ...(locationChange?.lost ?? [])];
}

/** What it may still know: a held call may yet be asked for, and a move may have cost it any call's release. */
const doubtful = ({ calls, cleared }: Subscriber, own?: HalfCall): number[] => [
  ...calls.filter((half) => half !== own).flatMap((half) => half.formerIds),
  ...cleared.filter(({ everHeld }) => everHeld || own).map(({ callId }) => callId),
];

/** An identifier of the present area for a new call, or for one that has moved. Never one known for another call. */
export function freeIdentifier(d: TetraDecision, own?: HalfCall): number | undefined {
  const { state, context } = d;
  if (state.area === undefined) return undefined;
  const avoid = known(state, own);
  // 5.4.1.1.1: a migration changes the identifier systematically.
  const [wanted, unwanted] = own?.foreign ? [undefined, [own.callId]] : [own?.callId, []];
  const ratherNot = [...doubtful(state, own).filter((callId) => callId !== wanted), ...unwanted];
  const identifier = context.freeIdentifier(state.area, [...avoid, ...ratherNot], wanted);
  return identifier ?? (ratherNot.length > 0 ? context.freeIdentifier(state.area, avoid, wanted) : undefined);
}

/** Gives each call that has moved its identifier in the present area, as far as the area has them. */
export function assignIdentifiers(d: TetraDecision): void {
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
