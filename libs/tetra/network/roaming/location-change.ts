import { start } from '#core/half-call';
import { drop } from '../call/clearing.ts';
import { supportsLocationChange, type TetraDecision, transmit } from '../decision.ts';
import { assignIdentifiers } from '../call/identifiers.ts';
import { heldCalls, isUnreported, MOST_HELD } from '../state.ts';
import { afterMove, renumbered } from './repeated-report.ts';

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
  const { calls, locationChange } = d.state;
  const migrated = locationChange?.arrival !== undefined || calls.some(({ foreign }) => foreign);
  const reused = calls.some(
    ({ callId, identifier = 0, formerIds, foreign }) =>
      formerIds.includes(identifier) || (foreign && identifier === callId),
  );
  const second = renumbered(d.state);
  const reported = changed.length + lost.length > 0;
  if (!reported) {
    d.record({ type: 'LocationChangeEnded' });
  } else {
    d.record({ type: 'LocationChangeReported', changed, lost });
    transmit(d, { pdu: 'D-FACILITY', facilities: [{ pdu: 'LOCATION CHANGE', changed, lost }] });
  }
  afterMove(d, { migrated, reported, reused, second });
}
