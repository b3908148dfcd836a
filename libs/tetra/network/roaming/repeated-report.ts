import { DisconnectCause } from '#tetra/codec';
import { REMEMBERED } from '../call/change-calls.ts';
import { clear } from '../call/clearing.ts';
import { lately, type TetraDecision, transmit } from '../decision.ts';
import { repeatNotification } from '../hold/affected-user.ts';
import { type HalfCall, heldCalls, isHeld, type Subscriber } from '../state.ts';
import { renumberings, repeat } from './missed-change.ts';

/*
 * Nothing acknowledges a LOCATION CHANGE. After roaming, a radio that has missed one goes on with the old identifiers,
 * and is told again when it uses one (5.4.2.1.1.4). After a migration it says nothing, and gives its held calls up after
 * 15 s (5.4.1.2.2). So then, and after a second roaming, the report is sent once more unasked.
 */

/** Soon enough to beat the radio's 15 s even after a report at Tloc_change, or a lost registration. */
const REPEAT_AFTER = 4000;

/** Held calls whose release the radio may have missed. */
export const clearedLately = ({ state, context }: TetraDecision): number[] =>
  state.cleared
    .filter(({ everHeld, byUser, toldAt }) => everHeld && !byUser && lately(context, toldAt))
    .map(({ callId }) => callId);

/** An active call that the radio takes to be held still, if the move kept RETRIEVE ACK from it. */
const mayLookHeld = ({ state, context }: TetraDecision, half: HalfCall): boolean =>
  !isHeld(half) &&
  lately(context, half.retrievedAt) &&
  (half.restoreBy !== undefined || state.locationRepeat?.everyCall === true);

/** Whether a held call has been renumbered, which the radio may have missed. */
export const renumbered = (state: Subscriber): boolean =>
  heldCalls(state).some(({ formerIds }) => formerIds.length > 0);

interface Move {
  migrated?: boolean;
  /** It ended in a LOCATION CHANGE. */
  reported?: boolean;
  /** A call has one of its old identifiers again. */
  reused?: boolean;
  /** An earlier move renumbered a held call. */
  second?: boolean;
}

/** Once a move is over: tells the radio what may have crossed it, and sees to the repeat. */
export function afterMove(d: TetraDecision, move: Move = { second: renumbered(d.state) }): void {
  for (const half of heldCalls(d.state)) if (lately(d.context, half.notifiedAt)) repeatNotification(d, half);
  // It asked for restoration and has nothing to restore. After a migration, its own timer tells it so.
  if (d.state.calls.length === 0 && !move.migrated && !move.reported) repeat(d, [], clearedLately(d));
  scheduleRepeat(d, move);
}

function scheduleRepeat(d: TetraDecision, { migrated, reused, second }: Move): void {
  const { state, context } = d;
  const before = lately(context, state.locationRepeat?.migratedAt) ? state.locationRepeat : undefined;
  const migratedAt = migrated ? context.at : before?.migratedAt;
  const held = heldCalls(state);
  const doubtful =
    migratedAt === undefined
      ? second
      : held.length > 0 || state.calls.some((half) => lately(context, half.retrievedAt));
  const lost = clearedLately(d);
  if (state.calls.length === 0 || (!doubtful && lost.length === 0)) return;
  // A call's oldest identifier is about to be forgotten.
  const urgent = held.some(({ formerIds }) => formerIds.length >= REMEMBERED.formerIds);
  const due = urgent ? context.at : (state.locationRepeat?.due ?? context.at + REPEAT_AFTER);
  d.record({
    type: 'LocationRepeatScheduled',
    due,
    migratedAt,
    everyCall: (migratedAt !== undefined && reused) || before?.everyCall,
    lost: lost.length > 0 ? lost : undefined,
    second: (second && !migrated) || undefined,
  });
}

/** The radio has migrated back before this SwMI heard that it had left. It still waits for a list of its held calls. */
export function onUnnoticedMigration(d: TetraDecision): void {
  // No set-up survives a migration, and a late answer to one could be taken for the next call's.
  for (const half of d.state.calls)
    if (half.phase !== 'connected') clear(d, half, 'restorationFailed', DisconnectCause.swmiRequested);
  if (!d.state.locationChange)
    repeat(
      d,
      heldCalls(d.state).map(({ callId }) => ({ oldCallId: callId, newCallId: callId })),
    );
  scheduleRepeat(d, { migrated: true, reused: true });
}

/** Held calls that the radio may wrongly keep, by each identifier that has not gone to another call since. */
function stillLost({ state, context }: TetraDecision): number[] {
  const { lost = [], second } = state.locationRepeat ?? {};
  const ended = state.cleared.filter(({ everHeld, byUser, toldAt }) => everHeld && !byUser && lately(context, toldAt));
  const inUse = (id: number) => state.calls.some((half) => half.callId === id || half.formerIds.includes(id));
  const former = second ? ended.flatMap(({ formerIds = [] }) => formerIds).filter((id) => !inUse(id)) : [];
  return [...new Set([...ended.map(({ callId }) => callId).filter((callId) => lost.includes(callId)), ...former])];
}

/** No timer runs for a radio that has left, or has no call any more. */
export function endRepeatEarly(d: TetraDecision): void {
  const { locationRepeat, area, calls } = d.state;
  if (locationRepeat?.due === undefined || (area !== undefined && calls.length > 0)) return;
  d.record({ type: 'LocationRepeatEnded' });
  if (area !== undefined) repeat(d, [], stillLost(d));
}

export function onRepeatTimer(d: TetraDecision): void {
  const { migratedAt, everyCall } = d.state.locationRepeat ?? {};
  d.record({ type: 'LocationRepeatEnded' });
  // A migration that is under way has a repeat of its own.
  const { locationChange } = d.state;
  if (locationChange?.arrival) return;
  const retrieved = d.state.calls.find(
    (half) => migratedAt !== undefined && !locationChange && d.context.settings.hold.supported && mayLookHeld(d, half),
  );
  if (retrieved?.identifier !== undefined && retrieved.foreign) {
    const changed = [{ oldCallId: retrieved.callId, newCallId: retrieved.identifier }];
    d.record({ type: 'LocationChangeReported', changed, lost: [] });
    transmit(d, { pdu: 'D-FACILITY', facilities: [{ pdu: 'LOCATION CHANGE', changed }] });
    return scheduleRepeat(d, {
      reused: retrieved.identifier === retrieved.callId || retrieved.formerIds.includes(retrieved.identifier),
    });
  }
  const listed = d.state.calls.filter((half) => isHeld(half) || half === retrieved);
  repeat(
    d,
    listed.flatMap((half) => renumberings(d, half, everyCall)),
    stillLost(d),
  );
  // One that was sent under an identifier that the radio did not know has told it nothing.
  for (const half of heldCalls(d.state)) {
    if (half.formerIds.length > 0 && lately(d.context, half.notifiedAt)) repeatNotification(d, half);
  }
}
