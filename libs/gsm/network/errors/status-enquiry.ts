import { CallState, Cause, HoldState, MultipartyState } from '#gsm/codec';
import { causeElement, type GsmDecision, transmit } from '../decision.ts';
import type { ErrorReason } from './events.ts';
import { type HalfCall, isHeld } from '../state.ts';

/** TS 24.008 9.3.27: the auxiliary states are left out when both are idle. */
function sendStatus(d: GsmDecision, half: HalfCall, cause: number): void {
  const requested = half.shuttleBy === undefined ? HoldState.idle : HoldState.holdRequest;
  const hold = isHeld(half) ? HoldState.callHeld : requested;
  const auxiliaryStates = hold === HoldState.idle ? undefined : { hold, multiparty: MultipartyState.idle };
  transmit(d, half, {
    message: 'STATUS',
    cause: causeElement(cause),
    callState: CallState[half.phase],
    auxiliaryStates,
  });
}

/** 5.5.3.1. */
export function onStatusEnquiry(d: GsmDecision, half: HalfCall): void {
  d.record({ type: 'StatusReported', call: half.call });
  sendStatus(d, half, Cause.responseToStatusEnquiry);
}

/** 8.4 and 8.5: the message changes nothing, and the handset learns how the call stands. */
export function refuseMessage(d: GsmDecision, half: HalfCall, reason: ErrorReason, cause: number): void {
  d.record({ type: 'PduRefused', call: half.call, reason, cause });
  sendStatus(d, half, cause);
}
