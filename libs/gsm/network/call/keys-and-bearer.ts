import { type Bearer, Cause } from '#gsm/codec';
import { causeElement, type GsmDecision, transmit } from '../decision.ts';
import type { HalfCall } from '../state.ts';

/** TS 24.008 5.5.7.2. No speech passes through here, so no tone can be put into it. */
export function onStartDtmf(d: GsmDecision, half: HalfCall): void {
  d.record({ type: 'DtmfRefused', call: half.call });
  transmit(d, half, { message: 'START DTMF REJECT', cause: causeElement(Cause.serviceNotAvailable) });
}

/** 5.5.7.4. Handsets send it after a reject too, and take no further key until it is answered. */
export function onStopDtmf(d: GsmDecision, half: HalfCall): void {
  d.record({ type: 'DtmfStopped', call: half.call });
  transmit(d, half, { message: 'STOP DTMF ACKNOWLEDGE' });
}

/** 5.3.4.3.2 and 5.3.4.4. A call may change only to a bearer that was agreed at set-up, and we agree to one. */
export function onModify(d: GsmDecision, half: HalfCall, wanted: Bearer): void {
  const { call, data: bearer = 'speech' } = half;
  if (wanted === bearer) {
    transmit(d.record({ type: 'BearerKept', call }), half, { message: 'MODIFY COMPLETE', bearer });
  } else {
    d.record({ type: 'ModificationRefused', call, bearer: wanted });
    transmit(d, half, { message: 'MODIFY REJECT', bearer, cause: causeElement(Cause.bearerCapabilityNotAuthorized) });
  }
}
