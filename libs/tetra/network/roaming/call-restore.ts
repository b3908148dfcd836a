import { DisconnectCause, type DownlinkInput, TransmissionGrant } from '#tetra/codec';
import { clear } from '../call/clearing.ts';
import { current, type TetraDecision, transmit } from '../decision.ts';
import { defer } from '../migration/waiting-requests.ts';
import { grantOf } from '../call/right-to-talk.ts';
import { assignIdentifiers, hasFreeChannel } from '../call/identifiers.ts';
import { callNamed, callOnceNamed, type HalfCall, isHeld } from '../state.ts';
import { sendStatus } from '../call/other-half.ts';

/** U-CALL RESTORE: EN 300 392-2 14.5.1.2.4. */
export function onCallRestore(d: TetraDecision, callId: number): void {
  const half = callNamed(d.state, callId) ?? callOnceNamed(d.state, callId);
  if (!half) {
    if (defer(d, { callId, pdu: 'U-CALL RESTORE' })) return;
    const cause = DisconnectCause.invalidCallIdentifier;
    d.record({ type: 'RestorationRefused', reason: 'unknownIdentifier', cause });
    return transmit(d, { pdu: 'D-RELEASE', callId, cause });
  }

  const speaks = half.phase === 'connected' && !isHeld(half);
  const grant = speaks ? grantOf(half) : TransmissionGrant.notGranted;
  const answer = (newCallId?: number): DownlinkInput => ({ pdu: 'D-CALL RESTORE', callId, grant, newCallId });
  if (half.restoreBy !== undefined) return restore(d, half, answer);
  // The radio missed our answer: to this PDU, or, if the call is held, to its INVOKE.
  d.record({ type: 'AnswerRepeated', call: half.call, to: 'U-CALL RESTORE' });
  transmit(d, answer(half.callId === callId ? undefined : half.callId));
}

/** Gives a call that has moved its channel back, or clears it. `answer` is given the identifier if that has changed. */
export function restore(d: TetraDecision, half: HalfCall, answer: (newCallId?: number) => DownlinkInput): void {
  assignIdentifiers(d);
  const { call, callId, identifier } = current(d, half);
  if (identifier === undefined || (half.phase === 'connected' && !hasFreeChannel(d))) {
    return clear(d, half, 'restorationFailed');
  }
  d.record({ type: 'CallRestored', call });
  transmit(d, answer(identifier === callId ? undefined : identifier));
  if (half.migrated) sendStatus(d, current(d, half), 'CALL RESTORATION');
}
