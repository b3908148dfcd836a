import { start } from '#core/half-call';
import { clear } from '../call/clearing.ts';
import type { TetraDecision } from '../decision.ts';
import { handOver } from '../migration/old-swmi.ts';
import { assignIdentifiers } from '../call/identifiers.ts';
import { reportLocationChange } from './location-change.ts';
import { refuseRetrieval } from '../hold/retrieval.ts';
import type { LocationChange } from '../move-state.ts';
import { heldCalls } from '../state.ts';

/** Ends the location change, if it has nothing more to wait for. */
export function completeLocationChange(d: TetraDecision): void {
  const change = d.state.locationChange;
  if (!change) return;
  assignIdentifiers(d);
  const { arrival } = change;
  if (arrival && (!arrival.expected || arrival.expected.held.length > 0 || arrival.expected.active !== undefined))
    return;
  const waits = d.state.area === undefined || heldCalls(d.state).some((half) => half.identifier === undefined);
  if (arrival?.departure || !waits) finish(d, change);
}

/** Calls that have overtaken the radio's registration cannot be reported to it yet, and that is no reason to lose them. */
export function onLocationChangeTimer(d: TetraDecision): void {
  const { registering, area, locationChange } = d.state;
  const ahead = registering && area === undefined && locationChange?.arrival?.expected;
  if (ahead) d.record({ type: 'LocationChangeStarted', due: start(d.context, 'locChange').due });
  else abandonLocationChange(d);
}

/** Tloc_change has expired: what is not complete is lost (5.4.2.2.3.1, 5.4.3.2). */
export function abandonLocationChange(d: TetraDecision): void {
  const arrival = d.state.locationChange?.arrival;
  const missing = arrival?.expected?.held ?? [];
  if (missing.length > 0) d.record({ type: 'HeldCallsLost', callIds: missing });
  if (!arrival?.departure) {
    assignIdentifiers(d);
    for (const half of heldCalls(d.state)) {
      if (half.identifier === undefined) clear(d, half, half.foreign ? 'servedUserMigration' : 'servedUserRoaming');
    }
  }
  if (d.state.locationChange) finish(d, d.state.locationChange);
}

function finish(d: TetraDecision, { arrival, lost }: LocationChange): void {
  if (arrival?.departure) {
    handOver(d, arrival.departure);
    const [next, ...later] = arrival.returns ?? [];
    const returns = later.length > 0 ? later : undefined;
    if (next) d.record({ type: 'CallsExpected', ...next, returns, due: start(d.context, 'restorePrepare').due });
    return;
  }
  reportLocationChange(d);
  for (const { request, callId } of d.state.waiting ?? []) {
    if (request !== 'RETRIEVE' || !lost.includes(callId)) continue;
    d.record({ type: 'RequestResumed', request, callId });
    refuseRetrieval(d, 'D-RELEASE', { callId }, 'notRetrievable');
  }
}
