import { start } from '#core/half-call';
import { Cause, HoldState, type TransactionId } from '#gsm/codec';
import { clear, endTransaction } from '../call/clearing.ts';
import { type GsmDecision, transmit } from '../decision.ts';
import { activeCall, callOn, type HalfCall, isClearing, isHeld } from '../state.ts';

/** TS 24.008 5.5.3.1: STATUS ENQUIRY may be sent once more. */
const MAX_ENQUIRIES = 2;

/** A handset that lacks the call answers RELEASE COMPLETE (8.3.1), which ends it. Without `sent`, silence does not. */
function enquire(d: GsmDecision, half: HalfCall, sent?: number, restored = half.enquiry?.restored): void {
  const enquiry = sent === undefined ? undefined : { sent, due: start(d.context, 't322').due, restored };
  d.record({ type: 'StatusEnquired', call: half.call, enquiry });
  transmit(d, half, { message: 'STATUS ENQUIRY' });
}

/** A handset that attaches where it already is may have restarted, and forgotten its calls. */
export function enquireNow(d: GsmDecision): void {
  for (const half of d.state.calls) if (!half.enquiry?.sent) enquire(d, half, isClearing(half) ? undefined : 1);
}

export const enquireAfterRestore = (d: GsmDecision, half: HalfCall): void => enquire(d, half, 1, true);

/** One that attaches in another area has more likely been handed over. It is asked when that is done, and only once. */
export function enquireLater(d: GsmDecision): void {
  for (const half of d.state.calls) {
    if (!half.enquiry && !isClearing(half))
      d.record({ type: 'EnquiryPlanned', call: half.call, due: start(d.context, 't322').due });
  }
}

export function onEnquiryTimer(d: GsmDecision, half: HalfCall): void {
  const sent = half.enquiry?.sent ?? 0;
  if (sent === 0) enquire(d, half);
  else if (sent < MAX_ENQUIRIES) enquire(d, half, sent + 1);
  else clear(d, half, 'unknownCall');
}

export function onEnquiryAnswered(d: GsmDecision, half: HalfCall, hold: number = HoldState.idle): void {
  const differs = hold === (isHeld(half) ? HoldState.idle : HoldState.callHeld);
  if (half.enquiry?.restored && differs && !isClearing(half)) clear(d, half, 'unknownCall');
  else if (half.enquiry) d.record({ type: 'EnquiryAnswered', call: half.call });
}

/** A set-up on a doubtful call's transaction, or beside it while it is active, shows that the handset has forgotten it. */
export function dropForgotten(d: GsmDecision, ti: TransactionId): void {
  if (ti.flag === 1) return;
  for (const half of new Set([callOn(d.state, ti), activeCall(d.state)])) {
    // A call that is still being made is not dropped: this may be its own SETUP, repeated.
    const isRepeat = half === callOn(d.state, ti) && half?.phase === 'callProceeding';
    if (half?.enquiry && !isRepeat) endTransaction(d, half, Cause.invalidTransactionIdentifier);
  }
}
