import { start } from '#core/half-call';
import { drop } from '../call/clearing.ts';
import { supportsLocationChange, type TetraDecision, transmit } from '../decision.ts';
import { assignIdentifiers } from '../call/identifiers.ts';
import { heldCalls, isUnreported, MOST_HELD } from '../state.ts';

/** 5.4.2.1.1.2. A second move starts Tloc_change again, and one LOCATION CHANGE reports both. */
export function onRoamed(d: TetraDecision): void {
  const held = heldCalls(d.state);
  if (!supportsLocationChange(d.context)) {
    // 5.4.4. The served user finds out on trying to retrieve (5.4.1.2.2 note 1).
    for (const half of held) drop(d, half, 'servedUserRoaming', true);
  } else if (held.length > 0 && !d.state.locationChange?.arrival) {
    d.record({ type: 'LocationChangeStarted', due: start(d.context, 'locChange').due });
  }
  assignIdentifiers(d);
}

/** Ends the location change with its one LOCATION CHANGE, unless nothing has changed. */
export function reportLocationChange(d: TetraDecision): void {
  const lost = d.state.locationChange?.lost.slice(-MOST_HELD) ?? [];
  const changed = d.state.calls
    .filter((half) => half.restoreBy === undefined && isUnreported(half))
    .flatMap(({ callId, identifier }) =>
      identifier === undefined ? [] : { oldCallId: callId, newCallId: identifier },
    );
  if (changed.length + lost.length === 0) return void d.record({ type: 'LocationChangeEnded' });
  d.record({ type: 'LocationChangeReported', changed, lost });
  transmit(d, { pdu: 'D-FACILITY', facilities: [{ pdu: 'LOCATION CHANGE', changed, lost }] });
}

/**
 * For a radio that has missed a LOCATION CHANGE: it has used the identifier `stale`. Or, without one, for a radio
 * that has migrated back to where it still was, and gives up every held call that is not listed (5.4.1.2.2).
 */
export function repeatLocationChange(d: TetraDecision, stale?: number): void {
  const changed = heldCalls(d.state).flatMap(({ callId, formerIds }) => {
    const oldCallId = stale === undefined ? callId : formerIds.includes(stale) ? stale : formerIds.at(-1);
    return oldCallId === undefined ? [] : { oldCallId, newCallId: callId };
  });
  if (changed.length === 0) return;
  d.record({ type: 'LocationChangeRepeated', changed });
  transmit(d, { pdu: 'D-FACILITY', facilities: [{ pdu: 'LOCATION CHANGE', changed }] });
}
